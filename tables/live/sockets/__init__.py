"""The WebSockets of this server: reading commands from them, and sending frames to them."""
