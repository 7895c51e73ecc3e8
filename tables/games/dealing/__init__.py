"""Running a round of any game: the dealer's steps that are due, and the players' turns."""
