"""The headers of a download, and the byte-order mark that every CSV file has."""

import re

from django.utils.http import content_disposition_header

#: Without the byte-order mark, Excel garbles the dash in "Max 2–4".
UTF_8_MARK = "\ufeff"


def csv_headers(filename: str) -> dict[str, str]:
    """Return a download's headers. The name may hold anyone's text, and may lack its `.csv`."""
    return file_headers(filename, ".csv", "text/csv")


def file_headers(filename: str, suffix: str, content_type: str) -> dict[str, str]:
    """Return the headers that download UTF-8 text under a safe name, which ends in `suffix`."""
    name = re.sub(r"[^\w .-]+", "-", filename.removesuffix(suffix)).strip(" .-")[:100] or "export"
    return {
        "Content-Type": f"{content_type}; charset=utf-8",
        "Content-Disposition": content_disposition_header(True, name + suffix) or "",
    }
