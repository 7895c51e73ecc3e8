"""Pages, API routes and services for players."""
