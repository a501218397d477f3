"""Smooth bends: their ``equations``, and the bend, states and curve that join them up."""
