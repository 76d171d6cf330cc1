from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from django.conf import settings
from django.contrib import auth
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.core.validators import validate_email
from django.db import transaction
from django.urls import path
from rest_framework.authentication import SessionAuthentication
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.accounts import actions as accounts
from annotator.accounts.models import User
from annotator.errors import InvalidError
from annotator.fetch import one
from annotator.jobs.models import Job, State
from annotator.named import Named
from annotator.people import members
from annotator.projects import models
from annotator.projects.permissions import Right, projects_of, require
from api.shapes import body_of, limited, operation, reply, user_of
from api.views.accounts import PASSWORD_BACKEND, origin_of


@dataclass
class Member:
    id: int
    person: int
    username: str
    name: str
    role: models.Role


@dataclass
class RoleChange:
    role: models.Role


@dataclass
class Invitee:
    role: models.Role
    # Without an address, the link works for any number of people.
    email: str = field(default="", metadata=limited(254, validators=[validate_email]))


@dataclass
class Invitation:
    id: int
    role: models.Role
    email: str
    mail: Literal["none", "waiting", "sent", "failed"]
    expires_at: datetime


@dataclass
class NewInvitation(Invitation):
    link: str


@dataclass
class Welcome:
    project: Named
    role: models.Role
    invited_by: str
    email: str


@dataclass
class Newcomer:
    username: str = field(metadata=limited(150, validators=[UnicodeUsernameValidator()]))
    password: str = field(metadata=limited(500))
    name: str = field(default="", metadata=limited(150))
    email: str = field(default="", metadata=limited(254, validators=[validate_email]))


@dataclass
class Joining:
    """Someone who is not signed in gives the account to make."""

    account: Newcomer | None = None


def _member(row: models.Membership) -> Member:
    return Member(row.pk, row.user_id, row.user.username, str(row.user), models.Role(row.role))


def _invitation(row: models.Invitation) -> Invitation:
    found = Invitation(row.pk, models.Role(row.role), row.email, "none", row.expires_at)
    if row.mail_job:
        # A job that went well is soon forgotten.
        state = Job.objects.filter(pk=row.mail_job).values_list("state", flat=True).first()
        found.mail = "sent" if state in (None, State.DONE) else "waiting"
        if state in (State.FAILED, State.CANCELLED):
            found.mail = "failed"
    return found


class MembersView(APIView):
    @operation("members_list", list[Member])
    def get(self, request: Request, id: int) -> Response:
        rows = one(projects_of(user_of(request)), id).memberships.select_related("user")
        return reply(sorted(map(_member, rows), key=lambda member: member.name.casefold()))


class MemberView(APIView):
    @operation("members_change", Member, body=RoleChange)
    def put(self, request: Request, id: int) -> Response:
        user = user_of(request)
        member, role = one(members.members_of(user), id), body_of(request, RoleChange).role
        return reply(_member(members.change_role(user, member, role)))

    @operation("members_remove")
    def delete(self, request: Request, id: int) -> Response:
        """Remove a member, or leave. Their work stays; what they had yet to do is passed on."""
        members.remove(user_of(request), one(members.members_of(user_of(request)), id))
        return reply()


class InvitationsView(APIView):
    @operation("invitations_list", list[Invitation])
    def get(self, request: Request, id: int) -> Response:
        user = user_of(request)
        require(user, Right.MANAGE, one(projects_of(user), id).pk)
        rows = members.invitations_of(user).filter(project=id).order_by("-pk")
        return reply([_invitation(row) for row in rows])

    @operation("invitations_create", NewInvitation, body=Invitee, status=201)
    def post(self, request: Request, id: int) -> Response:
        """The link is shown only in this reply, and in the e-mail."""
        user = user_of(request)
        project, given = one(projects_of(user), id), body_of(request, Invitee)
        site = settings.SITE_URL or origin_of(request)
        row, link = members.invite(user, project, given.role, given.email, site)
        return reply(NewInvitation(**vars(_invitation(row)), link=link), 201)


class InvitationView(APIView):
    @operation("invitations_revoke")
    def delete(self, request: Request, id: int) -> Response:
        members.revoke(user_of(request), id)
        return reply()


class JoinView(APIView):
    permission_classes = (AllowAny,)

    @operation("invitations_read", Welcome)
    def get(self, request: Request, secret: str) -> Response:
        row = members.invitation_for(secret)
        project = Named(row.project_id, row.project.name)
        return reply(Welcome(project, models.Role(row.role), str(row.invited_by), row.email))

    @operation("invitations_accept", Named, body=Joining)
    def post(self, request: Request, secret: str) -> Response:
        """Join the project: as the signed-in person, or with a new account."""
        user, account = request.user, body_of(request, Joining).account
        if isinstance(user, User):
            project = members.join(user, secret)
            return reply(Named(project.pk, project.name))
        SessionAuthentication().enforce_csrf(request)
        members.invitation_for(secret)
        if account is None:
            raise InvalidError("sign in first, or give the account to make")
        with transaction.atomic():
            user = accounts.register(**vars(account), site=origin_of(request))
            project = members.join(user, secret)
        auth.login(request._request, user, PASSWORD_BACKEND)
        return reply(Named(project.pk, project.name))


ROUTES = [
    path("projects/<int:id>/members/", MembersView.as_view()),
    path("members/<int:id>/", MemberView.as_view()),
    path("projects/<int:id>/invitations/", InvitationsView.as_view()),
    path("invitations/<int:id>/", InvitationView.as_view()),
    path("join/<str:secret>/", JoinView.as_view()),
]
