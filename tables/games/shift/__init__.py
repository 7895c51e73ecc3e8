"""A table with a tray: its procedures, its calls to the floor, and what is staged for a trainee.

They are more steps of the dealer's one procedure. `duties` says which are due.
"""
