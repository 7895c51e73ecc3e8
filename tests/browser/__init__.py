"""Tests that drive the real server with Chromium, and the helpers that act as its users."""
