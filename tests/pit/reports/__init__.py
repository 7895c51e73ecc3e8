"""Tests of the reports on the house's hold, and of their exports."""
