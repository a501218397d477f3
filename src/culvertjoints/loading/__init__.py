"""Which load cases exist and what they weigh. No procedure chooses its own loads."""
