from io import StringIO

import pytest
from django.core.management import call_command


@pytest.fixture
def run():
    """A command's standard output and standard error. Its one-line errors are raised."""

    def command(*args):
        stdout, stderr = StringIO(), StringIO()
        call_command(*map(str, args), stdout=stdout, stderr=stderr)
        return stdout.getvalue(), stderr.getvalue()

    return command
