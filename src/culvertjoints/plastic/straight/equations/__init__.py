"""The equations of straight pipe, one function each. They trace nothing."""
