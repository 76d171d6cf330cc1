"""The few responses that are not the API: the page that loads the front end, sign-in, health."""

import logging
from dataclasses import asdict

from django.conf import settings
from django.contrib import auth
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_POST, require_safe

from annotator.accounts.actions import redeem_sign_in_link
from annotator.jobs.models import Chunk
from annotator.upkeep import state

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
    from allauth.socialaccount.providers.openid_connect.views import login

    try:
        response: HttpResponse = login(request, provider_id)
    except OSError:
        logger.exception("The OpenID Connect provider cannot be reached")
        return redirect("/?link=sso")
    return response


@require_safe
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    try:
        Chunk.objects.exists()
    except DatabaseError:
        return JsonResponse({"ready": False}, status=503)
    return JsonResponse({"ready": True})


@require_safe
@never_cache
def readiness(request: HttpRequest) -> JsonResponse:
    """Unlike `health`, this fails too where pages would work but jobs would not."""
    parts = asdict(state.readiness())
    ready = all(parts.values())
    return JsonResponse({"ready": ready, **parts}, status=200 if ready else 503)
