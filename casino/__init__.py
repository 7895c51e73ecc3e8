"""The site: settings, ASGI, URLs, the command line and accounts."""
