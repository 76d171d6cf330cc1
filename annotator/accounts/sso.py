"""Sign-in by OpenID Connect, through django-allauth. Loaded only where a provider is set.

An account is never matched by its e-mail address: its owner connects it while signed in.
"""

from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.core.exceptions import ImmediateHttpResponse
from allauth.socialaccount import app_settings
from allauth.socialaccount.adapter import DefaultSocialAccountAdapter
from allauth.socialaccount.providers.openid_connect.provider import OpenIDConnectProvider
from django.http import HttpRequest
from django.shortcuts import redirect

from annotator.accounts.models import digest


class AccountAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    def add_message(self, *_: Any, **__: Any) -> None:
        """The front end shows none of Django's messages."""

    def respond_user_inactive(self, request: HttpRequest, user: Any) -> Any:
        return redirect("/?link=sso")


class Provider(OpenIDConnectProvider):  # type: ignore[misc]
    def extract_uid(self, data: dict[str, Any]) -> str:
        """A subject may have 255 characters, which is more than django-allauth's column holds."""
        subject: str = super().extract_uid(data)
        too_long = len(subject) > app_settings.UID_MAX_LENGTH
        return f"sha256:{digest(subject)}" if too_long else subject


class ProviderAdapter(DefaultSocialAccountAdapter):  # type: ignore[misc]
    def populate_user(self, request: HttpRequest, sociallogin: Any, data: dict[str, Any]) -> Any:
        user = super().populate_user(request, sociallogin, data)
        user.name = (data.get("name") or "")[:150]
        return user

    def on_authentication_error(self, request: HttpRequest, *_: Any, **__: Any) -> None:
        raise ImmediateHttpResponse(redirect("/?link=sso"))

    def get_connect_redirect_url(self, request: HttpRequest, socialaccount: Any) -> str:
        return "/account"
