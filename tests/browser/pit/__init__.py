"""Browser tests of the operators' pages."""
