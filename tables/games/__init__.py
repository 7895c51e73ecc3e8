"""The pure rules. Nothing here imports Django, reads a clock or draws a random number."""
