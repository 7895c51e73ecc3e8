"""The database migrations. One that has been released is never edited."""
