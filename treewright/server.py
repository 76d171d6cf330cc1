"""`treewright serve`: migrate, start the worker, listen, and let the owner in."""

import gc
import signal
import socket
import sys
import threading
import webbrowser
from contextlib import nullcontext
from importlib import import_module
from typing import Any

import click
import waitress
from django.conf import settings
from django.db import connection

from annotator.accounts.actions import anyone_has_a_password, issue_sign_in_link, owner
from annotator.accounts.models import User
from treebank.errors import TreewrightError
from treebank.limits import Limits
from treewright.database import migrate
from treewright.demo import install_demo
from treewright.worker import supervised
from treewright.wsgi import application

_USUAL_PORT = 8000


def serve(host: str, port: int | None, *, demo: bool, browser: bool, worker: bool | None) -> None:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    listener = _listen(host, port)
    migrate()
    with supervised() if (not settings.REDIS_URL if worker is None else worker) else nullcontext():
        page = f"/treebanks/{install_demo(owner()).pk}" if demo else "/"
        shown_host = {"0.0.0.0": "127.0.0.1", "::": "[::1]", "::1": "[::1]"}.get(host, host)
        settings.ALLOWED_HOSTS.append(shown_host)
        site = settings.SITE_URL or f"http://{shown_host}:{listener.getsockname()[1]}"
        import_module(settings.ROOT_URLCONF)
        click.echo(f"Treewright is at {site}  (data in {settings.DATA_DIR}; Ctrl-C stops it)")
        address = site + page
        if not anyone_has_a_password():
            address = f"{site}/sign-in/{issue_sign_in_link(owner())}" + (
                f"?next={page}" if demo else ""
            )
            click.echo(f"Sign in with this link, which works once: {address}")
        elif keyless := User.objects.filter(is_superuser=True, password__startswith="!").first():
            command = f"treewright manage changepassword {keyless.username}"
            click.echo(f"The administrator has no password. To set one: {command}")
        connection.close()
        # Otherwise every full collection walks all the modules, and holds up a request.
        gc.freeze()
        if browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        waitress.serve(
            application,
            sockets=[listener],
            threads=8,
            connection_limit=1000,
            asyncore_use_poll=True,
            max_request_body_size=Limits.from_environment().upload_bytes + 2**24,
            url_scheme="https" if site.startswith("https:") else "http",
            ident="",
            **(_behind_proxies() if settings.PROXIES else {}),
        )


def _behind_proxies() -> dict[str, Any]:
    return {
        "trusted_proxy": "*",
        "trusted_proxy_count": settings.PROXIES,
        "trusted_proxy_headers": {"x-forwarded-for"},
    }


def _listen(host: str, port: int | None) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, _USUAL_PORT if port is None else port), family=family)
    except OSError as error:
        if port is None:
            return _listen(host, 0)
        raise TreewrightError(f"cannot listen on {host}, port {port}: {error.strerror}") from error
