"""The code that carries out a player's or an operator's command, or refuses it."""
