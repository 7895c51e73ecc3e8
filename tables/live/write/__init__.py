"""The one write path: jobs are applied to their tables and stored, many in one transaction.

`writer` is the thread and `batch` is the transaction. `draft` holds one table's changes, and
`ledger` stores bets and chips. `rows` has the SQL. Each other module stores one kind of record.
"""
