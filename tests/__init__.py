"""The tests. Most folders here test the package of the same name in `tables`."""
