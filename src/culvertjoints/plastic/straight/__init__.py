"""Straight pipe: its ``equations``, and the section, states and curve that join them up."""
