"""Tests of the drills' questions, answers and rounds."""
