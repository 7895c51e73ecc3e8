"""What can be asked of a table, as plain values: by a player, an operator or a dealer.

The code that carries them out is in `handlers` and `dealing`.
"""
