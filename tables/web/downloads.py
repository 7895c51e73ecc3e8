"""The headers and the byte-order mark that every CSV download has."""

import re

from django.utils.http import content_disposition_header

#: Without the byte-order mark, Excel garbles the dash in "Max 2–4".
UTF_8_MARK = "\ufeff"


def csv_headers(filename: str) -> dict[str, str]:
    """Return a download's headers. The name may hold anyone's text, and may lack its `.csv`."""
    name = re.sub(r"[^\w .-]+", "-", filename.removesuffix(".csv")).strip(" .-")[:100] or "export"
    return {
        "Content-Type": "text/csv; charset=utf-8",
        "Content-Disposition": content_disposition_header(True, f"{name}.csv") or "",
    }
