"""Several servers on one database: which are running, and how each learns of the others' commits.

`membership` knows the servers, `relay` carries frames between them, and `sweep` finds in the
database whatever the relay lost or a dead server left. `sockets.manager` drives all three.
"""
