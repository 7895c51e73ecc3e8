"""Tests of the operators' pages, and of who may reach what."""
