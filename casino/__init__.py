"""The site around the app: settings, ASGI, URLs, the servers and the command line."""

import tables  # noqa: F401  Installs the old names, some of which are this package's.
