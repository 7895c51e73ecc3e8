"""Which request bodies are accepted, decided from the headers before any of a body is parsed."""

import asyncio
import codecs
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from django.http import HttpResponse
from django.urls import Resolver404, resolve
from django.utils.http import parse_header_parameters

from casino.errors import refuse
from tables.games.refusal import quoted
from tables.live.sockets import limits
from tables.web import decoding

#: The names of the routes that take a file, or a roster that was read from one.
FILE_ROUTES = frozenset({"class_roster", "class_roster_save", "lesson_build", "lesson_edit"})
#: How long the rest of a refused body is thrown away. Closing at once would reset the connection,
#: and a browser that was still sending would show that in place of our message.
DISCARDING_SECONDS = 10.0
#: Python knows these as text encodings, but no form is sent in one. They raise, take quadratic
#: time, or give characters that cannot be stored.
_NOT_CHARSETS = {"idna", "punycode", "raw-unicode-escape", "undefined", "unicode-escape", "utf-7"}

#: A request's headers, by their names in lower case.
Headers = Mapping[bytes, bytes]


def refusal(path: str, headers: Headers, size: int) -> HttpResponse | None:
    """The answer to a request whose body is too large at this size, or cannot be read at all."""
    content_type = headers.get(b"content-type", b"").decode("latin-1")
    if len(content_type) > limits.LONGEST_CONTENT_TYPE:
        message = f"A Content-Type has at most {limits.LONGEST_CONTENT_TYPE} characters."
        return _closing(refuse(path, 400, "bad_request", message))
    try:
        kind, parameters = parse_header_parameters(content_type)
        charset = parameters.get("charset", "utf-8")
        readable = _is_harmless(charset)
    except ValueError:
        return _closing(refuse(path, 400, "bad_request", "The Content-Type header cannot be read."))
    if not readable:
        message = f"Text cannot be sent as {quoted(charset)}. Send it as UTF-8."
        return _closing(refuse(path, 400, "bad_request", message))
    if size <= limits.LARGEST_FORM:
        return None
    largest, of_a_file = limits.LARGEST_FORM, ""
    if b"content-length" in headers and takes_files(path):
        # Django reads a multipart body in small pieces, and any other all at once.
        largest = limits.LARGEST_BODY if kind == "multipart/form-data" else limits.LARGEST_PASTE
        of_a_file = f" for a form, and {decoding.LARGEST // decoding.MEGABYTE} MB for a file"
    if size <= largest:
        return None
    limit = f"{largest / 2**20:g} MB" if largest >= 2**20 else f"{largest // 2**10} KB"
    message = f"That is too much to send here: the limit is {limit}{of_a_file}. Nothing was saved."
    return _closing(refuse(path, 413, "too_large", message))


def _is_harmless(charset: str) -> bool:
    """Whether Django can safely decode a form that claims this charset."""
    try:
        name = codecs.lookup(charset).name
    except LookupError:
        return True  # Django then reads the text as UTF-8.
    with suppress(LookupError):  # Such as `hex` or `zlib`, which do not decode to text.
        return name not in _NOT_CHARSETS and isinstance(b"a".decode(name, "replace"), str)
    return False


def takes_files(path: str) -> bool:
    """Whether the path belongs to one of `FILE_ROUTES`."""
    try:
        return resolve(path).url_name in FILE_ROUTES
    except Resolver404:
        return False


def _closing(response: HttpResponse) -> HttpResponse:
    """Mark a response as the connection's last, and as whole although the connection stays open."""
    response["Connection"], response["Content-Length"] = "close", len(response.content)
    return response


async def checked(application: Any, scope: Any, receive: Any, send: Any) -> None:
    """Run an ASGI application on an HTTP request, unless its body is refused."""
    path, headers = scope["path"], _joined(scope["headers"])
    size, more = 0, True

    async def answer(response: HttpResponse) -> None:
        nonlocal more
        fields = [(name.encode(), value.encode()) for name, value in response.items()]
        status = response.status_code
        await send({"type": "http.response.start", "status": status, "headers": fields})
        await send({"type": "http.response.body", "body": response.content, "more_body": True})
        with suppress(TimeoutError):
            async with asyncio.timeout(DISCARDING_SECONDS):
                while more:
                    more = (await receive()).get("more_body", False)
        await send({"type": "http.response.body"})

    async def counted() -> Any:
        """Receive, checking the size so far, because a chunked body states no length."""
        nonlocal size, more
        message = await receive()
        size, more = size + len(message.get("body", b"")), message.get("more_body", False)
        if size > max(stated, limits.LARGEST_FORM) and (response := refusal(path, headers, size)):
            await answer(response)
            return {"type": "http.disconnect"}
        if more:
            await asyncio.sleep(0)  # Or Django would copy a buffered body without ever yielding.
        return message

    stated = int(headers.get(b"content-length", 0))
    if response := refusal(path, headers, stated):
        await answer(response)
    else:
        await application(scope, counted, send)


def _joined(lines: list[tuple[bytes, bytes]]) -> Headers:
    """Join the values of each repeated header with commas, which is how Django will read them."""
    headers: dict[bytes, bytes] = {}
    for name, value in lines:
        headers[name] = headers[name] + b"," + value if name in headers else value
    return headers
