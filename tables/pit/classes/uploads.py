"""A form that takes either a file or the same thing typed."""

from django.http import HttpRequest

from tables.games.refusal import Refusal
from tables.web.decoding import LARGEST


def content(request: HttpRequest, box: str) -> bytes:
    """Of the `file`, as far as shows whether it is too large, or else of the text box."""
    typed, upload = request.POST.get(box, ""), request.FILES.get("file")
    if upload and typed.strip():
        raise Refusal("two_sources", f"Give a file or type the {box}, but not both.")
    if upload:
        return bytes(upload.read(LARGEST + 1))
    if not typed.strip():
        raise Refusal("no_source", f"Choose a file, or type the {box} in the box.")
    return typed.encode(errors="replace")
