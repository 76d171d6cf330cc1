from dataclasses import dataclass, field
from datetime import datetime

from django.conf import settings
from django.contrib import auth
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.core.validators import validate_email
from django.middleware.csrf import get_token
from django.urls import path
from rest_framework.authentication import SessionAuthentication
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.accounts import actions, attempts
from annotator.accounts.models import MailChoice, User
from annotator.errors import InvalidError
from annotator.people import passwords
from api.shapes import body_of, changes_of, limited, operation, reply, user_of
from treebank.limits import Limits

PASSWORD_BACKEND = "django.contrib.auth.backends.ModelBackend"
# A relation that exists only where a provider is set.
_CONNECTED = {"socialaccount__isnull": False}


@dataclass
class Account:
    id: int
    username: str
    name: str
    email: str
    has_password: bool
    is_administrator: bool
    mail: MailChoice
    # Whether they can sign in through the site's OpenID Connect provider.
    connected: bool


@dataclass
class Session:
    account: Account | None
    # False on a new site, where the only way in is the link that `serve` prints.
    passwords_in_use: bool
    upload_limit: int
    sends_mail: bool
    # The name of the OpenID Connect provider, if there is one.
    provider: str | None


@dataclass
class Credentials:
    username: str
    password: str


@dataclass
class Profile:
    username: str = field(metadata=limited(150, validators=[UnicodeUsernameValidator()]))
    name: str = field(default="", metadata=limited(150))
    email: str = field(default="", metadata=limited(254, validators=[validate_email]))
    mail: MailChoice = MailChoice.ALL


@dataclass
class Forgotten:
    # A user name or an e-mail address.
    who: str = field(metadata=limited(254))


@dataclass
class Reset:
    secret: str
    new_password: str = field(metadata=limited(500))


@dataclass
class PasswordChange:
    new_password: str = field(metadata=limited(500))
    current_password: str = ""


@dataclass
class TokenName:
    name: str = field(metadata=limited(100))


@dataclass
class Token:
    id: int
    name: str
    created_at: datetime
    used_at: datetime | None


@dataclass
class NewToken(Token):
    secret: str


def _account(user: User) -> Account:
    return Account(
        id=user.pk,
        username=user.username,
        name=user.name,
        email=user.email,
        has_password=user.has_usable_password(),
        is_administrator=user.is_superuser,
        mail=MailChoice(user.mail),
        connected=bool(settings.OIDC_URL)
        and User.objects.filter(pk=user.pk, **_CONNECTED).exists(),
    )


def _session(user: object) -> Response:
    account = _account(user) if isinstance(user, User) else None
    return reply(
        Session(
            account=account,
            passwords_in_use=actions.anyone_has_a_password(),
            upload_limit=Limits.from_environment().upload_bytes,
            sends_mail=settings.SENDS_MAIL,
            provider=settings.OIDC_NAME if settings.OIDC_URL else None,
        )
    )


def origin_of(request: Request) -> str:
    return request.build_absolute_uri("/").rstrip("/")


class SessionView(APIView):
    permission_classes = (AllowAny,)

    @operation("session_get", Session)
    def get(self, request: Request) -> Response:
        """Who is signed in. Also sets the CSRF cookie that a page's writes need."""
        get_token(request._request)
        if isinstance(request.user, User):
            actions.note_site(request.user, origin_of(request))
        return _session(request.user)

    @operation("session_sign_in", Session, body=Credentials)
    def post(self, request: Request) -> Response:
        """Sign a browser in. Scripts use a token instead."""
        SessionAuthentication().enforce_csrf(request)
        given = body_of(request, Credentials)
        user = attempts.limited(
            given.username,
            request.META.get("REMOTE_ADDR", ""),
            lambda: auth.authenticate(
                request._request, username=given.username, password=given.password
            ),
        )
        if user is None:
            raise InvalidError("the user name or the password is wrong")
        auth.login(request._request, user)
        return _session(user)

    @operation("session_sign_out")
    def delete(self, request: Request) -> Response:
        auth.logout(request._request)
        return reply()


class AccountView(APIView):
    @operation("account_change", Account, body=Profile)
    def patch(self, request: Request) -> Response:
        return reply(
            _account(actions.change_profile(user_of(request), **changes_of(request, Profile)))
        )


class PasswordView(APIView):
    @operation("account_set_password", body=PasswordChange)
    def post(self, request: Request) -> Response:
        change, user = body_of(request, PasswordChange), user_of(request)
        actions.set_password(user, change.new_password, change.current_password)
        auth.update_session_auth_hash(request._request, user)
        return reply()


class ResetView(APIView):
    permission_classes = (AllowAny,)

    @operation("password_reset_ask", body=Forgotten)
    def post(self, request: Request) -> Response:
        """Send a link for a new password. The reply does not say whether the person exists."""
        passwords.ask(body_of(request, Forgotten).who)
        return reply()

    @operation("password_reset_finish", Session, body=Reset)
    def put(self, request: Request) -> Response:
        """Set the new password, which signs this browser in and all others out."""
        SessionAuthentication().enforce_csrf(request)
        given = body_of(request, Reset)
        user = passwords.reset(given.secret, given.new_password)
        auth.login(request._request, user, PASSWORD_BACKEND)
        return _session(user)


class TokensView(APIView):
    @operation("tokens_list", list[Token])
    def get(self, request: Request) -> Response:
        tokens = user_of(request).api_tokens.order_by("pk")
        return reply([Token(t.pk, t.name, t.created_at, t.used_at) for t in tokens])

    @operation("tokens_create", NewToken, body=TokenName, status=201)
    def post(self, request: Request) -> Response:
        """Make a token for scripts. Its secret is shown only in this reply."""
        token, secret = actions.issue_token(user_of(request), body_of(request, TokenName).name)
        return reply(NewToken(token.pk, token.name, token.created_at, None, secret), 201)


class TokenView(APIView):
    @operation("tokens_revoke")
    def delete(self, request: Request, id: int) -> Response:
        actions.revoke_token(user_of(request), id)
        return reply()


ROUTES = [
    path("session/", SessionView.as_view()),
    path("account/", AccountView.as_view()),
    path("account/password/", PasswordView.as_view()),
    path("password-reset/", ResetView.as_view()),
    path("tokens/", TokensView.as_view()),
    path("tokens/<int:id>/", TokenView.as_view()),
]
