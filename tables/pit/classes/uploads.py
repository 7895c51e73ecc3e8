"""Reading a request that holds either a file or the same thing typed."""

from django.http import HttpRequest

from tables.pit.classes.forms import UploadForm


def content(request: HttpRequest, box: str) -> bytes:
    """Returns the bytes of the `file`, or of the text box named `box`. See `UploadForm`."""
    return bytes(UploadForm(request.POST, request.FILES, box).cleaned()["content"])
