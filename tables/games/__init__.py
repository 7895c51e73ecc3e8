"""The pure rules. Nothing here imports Django, reads a clock or draws a random number.

Start at `house`, which applies a command or the passing of time to a table. `table` is a table's
state, `view` is the public part of it, and `catalog` lists the games. The other modules at this
level are the basics that every folder uses: cards, money, spots, table rules and refusals.

To follow a bet, read `wagering.betting`. It says where a bet is refused, and where one is stored.
"""
