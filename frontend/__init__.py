"""Templates and static files. It is a Django app only so that they are found."""
