"""Serves `static/`. With `?joined`, a script or a style sheet comes with all that it imports."""

import hashlib
import os
from pathlib import Path

from fastapi import Response
from fastapi.staticfiles import StaticFiles
from starlette.datastructures import Headers
from starlette.staticfiles import NotModifiedResponse
from starlette.types import Scope

from app.assets.joining import joined_script, joined_styles

_JOINERS = {".js": (joined_script, "text/javascript"), ".css": (joined_styles, "text/css")}


class Assets(StaticFiles):
    """The browser checks each file before reuse, so that an upgrade never mixes two versions."""

    def __init__(self, folder: Path) -> None:
        super().__init__(directory=folder)
        self._root = folder.resolve()

    def file_response(
        self,
        full_path: str | os.PathLike[str],
        stat_result: os.stat_result,
        scope: Scope,
        status_code: int = 200,
    ) -> Response:
        joined = (
            self._joined(Path(full_path), scope) if scope["query_string"] == b"joined" else None
        )
        response = joined or super().file_response(full_path, stat_result, scope, status_code)
        response.headers["Cache-Control"] = "no-cache"
        return response

    def _joined(self, file: Path, scope: Scope) -> Response | None:
        if file.suffix not in _JOINERS:
            return None
        join, media_type = _JOINERS[file.suffix]
        if (text := join(file, self._root)) is None:
            return None
        tag = f'"{hashlib.sha256(text.encode()).hexdigest()}"'
        response = Response(text, headers={"ETag": tag}, media_type=media_type)
        if self.is_not_modified(response.headers, Headers(scope=scope)):
            return NotModifiedResponse(response.headers)
        return response
