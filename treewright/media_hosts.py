"""The hosts from which browsers may play recordings."""

import re
from collections.abc import Iterable

from django.core.exceptions import ImproperlyConfigured

_HOST = re.compile(r"(?:(https?)://)?([a-z0-9-]+(?:\.[a-z0-9-]+)*)(:[0-9]{1,5})?/?")


def origins(hosts: Iterable[str]) -> list[str]:
    """Each as scheme, host and port. They go into a header, so nothing else may pass."""
    found = []
    for host in filter(None, (host.strip().lower() for host in hosts)):
        if not (parts := _HOST.fullmatch(host)):
            raise ImproperlyConfigured(
                f"TREEWRIGHT_MEDIA_HOSTS names “{host}”; write hosts like archive.example.org, "
                "with commas between them"
            )
        scheme, port = parts[1] or "https", parts[3] or ""
        usual = port == {"http": ":80", "https": ":443"}[scheme]
        found.append(f"{scheme}://{parts[2]}{'' if usual else port}")
    return found
