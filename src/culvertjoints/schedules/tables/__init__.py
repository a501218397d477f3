"""Tables as CSV, workbooks and pandas frames. Nothing here knows what a pipe is."""
