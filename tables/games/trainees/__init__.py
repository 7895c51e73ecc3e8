"""A person in the dealer's place: taking it, dealing from it, and having each step marked."""
