"""Measured odds: dealing seeded rounds through the dealer's own procedure, on several cores."""
