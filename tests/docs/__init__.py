"""The manual's links and examples, and the examples in docstrings."""
