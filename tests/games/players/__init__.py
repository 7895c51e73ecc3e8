"""Tests of seats, names, chat, idle players and bots."""
