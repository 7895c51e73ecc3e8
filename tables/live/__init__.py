"""The live tables: what connects the pure rules to sockets, the database and other servers.

A command arrives in `sockets`, is applied and stored in `write`, and its result reaches other
servers through `cluster`. The modules at this level are what those folders share, such as the jobs
that the writer takes, the database connections and the stored form of a table.
"""
