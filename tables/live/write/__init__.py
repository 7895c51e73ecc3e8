"""The one write path: jobs are applied to their tables and stored, many in one transaction.

`writer` is the thread and `batch` is the transaction. Each other module stores one kind of row.
"""
