"""The few responses that are not the API: the page that loads the front end, sign-in, health."""

import logging
import sys
from dataclasses import asdict

from django.conf import settings
from django.contrib import auth
from django.db import Error
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_POST, require_safe

from annotator.accounts.actions import redeem_sign_in_link
from annotator.jobs.models import Chunk
from annotator.outages import outage_behind
from annotator.patience import waiting_at_most
from annotator.upkeep import state
from api.errors import status_of

logger = logging.getLogger(__name__)


@require_safe
@never_cache
def front_end(request: HttpRequest) -> HttpResponse:
    page = settings.FRONT_END / "index.html"
    if not page.exists():
        return HttpResponse("The front end is not built: run `make build`.", "text/plain", 503)
    return HttpResponse(page.read_bytes())


@require_GET
@never_cache
def sign_in_by_link(request: HttpRequest, secret: str) -> HttpResponse:
    user, target = redeem_sign_in_link(secret), request.GET.get("next", "/")
    if user:
        auth.login(request, user, "django.contrib.auth.backends.ModelBackend")
    elif not request.user.is_authenticated:
        return redirect("/?link=used")
    return redirect(
        target if target[:1] == "/" and url_has_allowed_host_and_scheme(target, None) else "/"
    )


@require_POST
def sign_in_by_provider(request: HttpRequest, provider_id: str) -> HttpResponse:
    return _with_provider("login", request, provider_id)


def back_from_provider(request: HttpRequest, provider_id: str) -> HttpResponse:
    return _with_provider("callback", request, provider_id)


def _with_provider(view: str, request: HttpRequest, provider_id: str) -> HttpResponse:
    from allauth.socialaccount.providers.openid_connect import views

    try:
        response: HttpResponse = getattr(views, view)(request, provider_id)
    except (OSError, ValueError, KeyError, TypeError):
        logger.exception("The OpenID Connect provider cannot be reached, or makes no sense")
        return redirect("/?link=sso")
    return response


def server_error(request: HttpRequest) -> JsonResponse:
    """Whatever has failed, the answer has a code, as every refusal does."""
    if outage := outage_behind(sys.exception()):
        return JsonResponse({"code": outage.code, "message": str(outage)}, status=status_of(outage))
    message = "an internal error; the server's log has the details"
    return JsonResponse({"code": "internal_error", "message": message}, status=500)


@require_safe
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    try:
        with waiting_at_most(state.PROBE_SECONDS):
            Chunk.objects.exists()
    except Error:
        return JsonResponse({"ready": False}, status=503)
    return JsonResponse({"ready": True})


@require_safe
@never_cache
def readiness(request: HttpRequest) -> JsonResponse:
    """Unlike `health`, this fails too where pages would work but jobs would not."""
    parts = asdict(state.readiness())
    ready = all(parts.values())
    return JsonResponse({"ready": ready, **parts}, status=200 if ready else 503)
