"""A whole culvert: its barrel and its joint over a range of cover, and the choice of a pipe."""
