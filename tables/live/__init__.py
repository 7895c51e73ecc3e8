"""The live table: the consumer, the dealing loop and the one write path."""
