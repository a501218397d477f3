"""The design of one joint, by the simplified method and on a long line of pipes."""
