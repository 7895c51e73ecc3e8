"""The live tables: what connects the pure rules to sockets, the database and other servers.

A bet, like any command, passes through these modules in order:

1. `sockets.consumer` reads it from the player's WebSocket, and submits it as a job (see `jobs`).
2. `write.writer` gathers the jobs that are waiting, on a thread of its own.
3. `write.batch` applies them in one transaction. The rules, entered through `tables.games.house`,
   accept or refuse each.
4. `write.ledger` stores the wager and its chips, and `write.draft` the table's new state.
5. After the commit, the player gets an answer and `sockets.manager` gets a frame: the table's new
   view, with the events that led to it.
6. `sockets.room` sends the frame to the table's sockets on this server.
7. `cluster.relay` publishes it through Redis. On each other server, the relay hands it to that
   server's `sockets.manager`, and so to its room and sockets.

If Redis loses a frame, `cluster.sweep` finds the newer version in the database. `audit` checks what
was stored. The modules at this level are what those folders share, such as the jobs that the writer
takes, the database connections and the stored form of a table.
"""
