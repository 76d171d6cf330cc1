"""Serving a stored file in the byte ranges that a media player asks for."""

import re

from django.http import FileResponse, HttpResponse, HttpResponseBase
from rest_framework.request import Request

from annotator.storage.backend import open_kept

_RANGE = re.compile(r"bytes=([0-9]{0,18})-([0-9]{0,18})")
# A player that asks for all the rest reads it as slowly as it plays, and would hold a thread of the
# server all that time. It gets a part, and asks again.
_OPEN_ENDED, _LONGEST = 1 << 19, 8 << 20


def in_ranges(request: Request, file: str, size: int, content_type: str) -> HttpResponseBase:
    """A header that names several ranges, or cannot be read, gets the whole file."""
    tag = f'"{file.rpartition("/")[2]}"'
    headers = {"Accept-Ranges": "bytes", "ETag": tag, "Cache-Control": "private, no-cache"}
    if request.headers.get("If-None-Match") == tag:
        return HttpResponse(status=304, headers=headers)
    asked = _RANGE.fullmatch(request.headers.get("Range", "").strip())
    first, last = asked.groups() if asked else ("", "")
    backwards = first and last and int(last) < int(first)
    if not (first or last) or backwards or request.headers.get("If-Range", tag) != tag:
        return FileResponse(open_kept(file, size), content_type=content_type, headers=headers)
    start = int(first) if first else max(size - int(last), 0)
    if start >= size:
        return HttpResponse(status=416, headers=headers | {"Content-Range": f"bytes */{size}"})
    stop = int(last) + 1 if first and last else size if last else start + _OPEN_ENDED
    stop = min(stop, start + _LONGEST, size)
    with open_kept(file, size) as stream:
        stream.seek(start)
        content = stream.read(stop - start)
    headers["Content-Range"] = f"bytes {start}-{stop - 1}/{size}"
    return HttpResponse(content, content_type, 206, headers=headers)
