"""A whole line of pipes on springs."""
