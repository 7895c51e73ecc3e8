"""The WebSockets of this server: reading commands from them, and sending frames to them.

A `consumer` is one socket, a `room` is all of one table's sockets, and the `manager` holds all the
rooms. A frame is a table's view at one version, with the events that led to it.
"""
