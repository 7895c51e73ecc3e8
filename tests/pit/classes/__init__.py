"""Tests of classes, enrolment, assignments and the lesson builder."""
