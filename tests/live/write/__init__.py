"""Tests of the write path: batches, the ledger, resent commands and crashes."""
