"""The games in the catalog: the two base games, and the four approved ones.

An approved game is a base game with sheets from `sheets/approved`. Its preset gives only what a
sheet does not: its slug, its seats, its limits, its felt's design, and the names of the rules that
choose its pays.
"""
