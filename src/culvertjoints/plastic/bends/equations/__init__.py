"""The equations of smooth bends, one function each. They trace nothing."""
