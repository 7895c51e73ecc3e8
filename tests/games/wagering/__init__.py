"""Tests of placing and settling wagers, and that chips are conserved."""
