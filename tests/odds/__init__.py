"""Tests of the exact odds and the simulations, with their commands and pages."""
