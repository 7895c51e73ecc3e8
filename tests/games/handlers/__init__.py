"""Tests of how a table applies an operator's commands."""
