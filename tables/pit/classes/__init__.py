"""The operators' pages for classes and for the lessons that they build."""
