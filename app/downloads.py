"""Responses that the browser saves as a file."""

import re
from urllib.parse import quote

from fastapi import Response

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def download(content: bytes | str, filename: str, media_type: str) -> Response:
    """`filename` may hold a user's text: only letters, digits and a few signs get through."""
    safe = re.sub(r"[^\w.-]+", "-", filename).strip("-.")
    plain = safe.encode("ascii", "replace").decode().replace("?", "_")
    disposition = f"attachment; filename=\"{plain}\"; filename*=UTF-8''{quote(safe)}"
    return Response(content, media_type=media_type, headers={"Content-Disposition": disposition})
