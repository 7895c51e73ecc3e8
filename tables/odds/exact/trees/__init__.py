"""Counting a sheet's wager from the trees of its conditions.

`deals` lists the deals by rank, in as few classes as the wager tells apart. `terms` finds, for
each, a table of the line that is paid by the cards' suits. `graph` turns those into sums and
products that count any shoe. A wager that would take too long for that is left to `sampling`.
"""
