"""What every response passes through."""

import logging
import time
from collections.abc import Callable
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from annotator.patience import waiting_at_most
from annotator.write_lock import someone_waiting

View = Callable[[HttpRequest], HttpResponse]
logger = logging.getLogger("treewright.requests")


def content_security_policy(view: View) -> View:
    # The form of single sign-on leads on to the provider, perhaps at another host than its issuer.
    provider = urlsplit(settings.OIDC_URL)
    forms = f" https: {provider.scheme}://{provider.netloc}" if settings.OIDC_URL else ""
    media = " ".join(["'self'", *settings.MEDIA_ORIGINS])
    policy = (
        "default-src 'none'; script-src 'self'; connect-src 'self'; font-src 'self'; "
        # The code editor and the dialogs add style sheets of their own.
        "style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
        f"media-src {media}; "
        f"form-action 'self'{forms}; base-uri 'none'; frame-ancestors 'none'"
    )

    def respond(request: HttpRequest) -> HttpResponse:
        response = view(request)
        response.headers.setdefault("Content-Security-Policy", policy)
        return response

    return respond


def database_time_limit(view: View) -> View:
    def respond(request: HttpRequest) -> HttpResponse:
        with waiting_at_most(settings.DATABASE_SECONDS), someone_waiting():
            return view(request)

    return respond


def request_log(view: View) -> View:
    def respond(request: HttpRequest) -> HttpResponse:
        began, response = time.perf_counter(), view(request)
        if logger.isEnabledFor(logging.INFO):
            # The route and not the path, which may hold the secret of a link.
            match = request.resolver_match
            about = {
                "route": match.route if match else None,
                "id": match.kwargs.get("id") if match else None,
                "status": response.status_code,
                "ms": round(1000 * (time.perf_counter() - began), 1),
                "user": getattr(getattr(request, "user", None), "pk", None),
            }
            logger.info("%s", request.method, extra=about)
        return response

    return respond
