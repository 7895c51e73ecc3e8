"""Tests of the players' pages and the HTTP API, through Django's test client."""
