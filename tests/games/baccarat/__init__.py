"""Tests of baccarat's drawing rules, paytables, procedure and roads."""
