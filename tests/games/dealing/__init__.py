"""Tests of what dealing has in common in every game, such as the shoe."""
