"""Tests of the lessons' stacked hands, the table test and the pass marks."""
