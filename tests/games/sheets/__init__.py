"""Sheets: their language, their files, and dealing from them."""
