"""Tests of the school's pages, and of the marks and progress that they show."""
