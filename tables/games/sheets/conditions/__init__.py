"""The language in which a sheet says when a row is paid, such as `side.natural and side.wins`.

`parsing` turns the text into a `tree`. The other modules each walk that tree for one purpose.
"""
