"""Culverts: the barrel, the joint, a line of pipes, the whole culvert and its limits."""
