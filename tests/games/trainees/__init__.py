"""Tests of the dealer's place, and of how a trainee's steps are marked."""
