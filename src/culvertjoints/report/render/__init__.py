"""A sheet as plain text, Markdown and HTML. Whatever a user wrote stays text in each."""
