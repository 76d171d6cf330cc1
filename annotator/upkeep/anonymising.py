"""Taking a person's name and address off the site. Their work stays, under a number."""

import re
from collections.abc import Callable, Iterator
from itertools import count
from typing import Any

from django.apps import apps
from django.db import transaction
from django.db.models import Q, QuerySet

from annotator import work_kinds
from annotator.accounts.models import MailChoice, User
from annotator.annotation.models import VersionChange
from annotator.backup.saving import PROJECT
from annotator.backup.tables import links, path_to
from annotator.errors import InvalidError
from annotator.fetch import one
from annotator.issues.models import Comment, Issue, Notification
from annotator.jobs.models import Job
from annotator.mail.models import Letter
from annotator.projects.models import Invitation, MembershipChange
from annotator.projects.permissions import require_administrator
from annotator.upkeep.tidying import remove_exports

# The rows that let a person in, or tie them to an account elsewhere.
_OF_THE_ACCOUNT = ("accounts", "account", "socialaccount")
_QUOTED = r"“[^”]*”"


def people_of_the_site(user: User, sought: str) -> QuerySet[User]:
    require_administrator(user)
    named = Q(username__icontains=sought) | Q(name__icontains=sought) | Q(email__icontains=sought)
    return User.objects.filter(named).order_by("username")


@transaction.atomic
def anonymise(user: User, person_id: int) -> User:
    """Close a person's account for good, and put a number wherever the site has named them."""
    require_administrator(user)
    person = one(User.objects.select_for_update(no_key=True), person_id)
    if person == user:
        raise InvalidError("another administrator must do this for you")
    projects = set(_projects_of(person))
    for member in person.memberships.order_by("project"):
        work_kinds.release(person.pk, member.project_id)
    person.memberships.all().delete()
    for relation in User._meta.get_fields(include_hidden=True):
        table: Any = relation.related_model
        if relation.auto_created and table and table._meta.app_label in _OF_THE_ACCOUNT:
            table._base_manager.filter(**{relation.remote_field.name: person}).delete()  # type: ignore[union-attr]
    Notification.objects.filter(user=person).delete()
    Invitation.objects.filter(invited_by=person).delete()
    if person.email:
        Invitation.objects.filter(email__iexact=person.email).delete()
        Letter.objects.filter(to__iexact=person.email).delete()
    names = (f"anonymous-{person.pk}" + f"-{n}" * (n > 1) for n in count(1))
    alias = next(name for name in names if not User.objects.filter(username=name).exists())
    _rename_in_texts(person, alias, projects)
    exports = Job.objects.filter(project__in=projects)
    remove_exports(exports, "The file was removed when a person was anonymised.")
    person.username, person.name, person.email, person.site = alias, "", "", ""
    person.is_active = person.is_superuser = person.is_staff = False
    person.mail, person.last_login = MailChoice.NONE, None
    person.set_unusable_password()
    person.save()
    return person


def _projects_of(person: User) -> Iterator[int]:
    """Those in which any row is theirs, though they may have left long ago."""
    for table in apps.get_models():
        if path := path_to(table, PROJECT):
            for link in (link for link in links(table) if link.related_model is User):
                rows = table._base_manager.filter(**{link.name: person}).order_by()
                yield from filter(None, rows.values_list(path, flat=True).distinct())


def _rename_in_texts(person: User, alias: str, projects: set[int]) -> None:
    names = [name for name in (person.email, person.name, person.username) if name]
    # In what people wrote, a bare user name may be an ordinary word.
    written = _replacer([*names[:-1], f"@{person.username}"], alias, flags=re.IGNORECASE)
    # In what the site wrote, quotation marks hold words of the corpus.
    recorded = _replacer(names, alias, spared=_QUOTED)
    columns: list[tuple[Any, str, Callable[[str], str]]] = [
        *((t, "summary", recorded) for t in apps.get_models() if issubclass(t, VersionChange)),
        (MembershipChange, "summary", recorded),
        (Job, "title", recorded),
        (Job, "log", recorded),
        (Job, "error", recorded),
        (Comment, "changes", recorded),
        (Comment, "text", written),
        (Comment, "folded", written),
        (Issue, "title", written),
        (Letter, "subject", recorded),
        (Letter, "body", recorded),
    ]
    for table, column, renamed in columns:
        rows, found = table._base_manager.all(), Q()
        if path := path_to(table, PROJECT):
            rows = rows.filter(Q(**{f"{path}__in": projects}) | Q(**{f"{path}__isnull": True}))
        for name in {*names, *(name.casefold() for name in names)}:
            found |= Q(**{f"{column}__icontains": name})
        for pk, text in list(rows.filter(found).values_list("pk", column)):
            if (new := renamed(text)) != text:
                longest = table._meta.get_field(column).max_length
                table._base_manager.filter(pk=pk).update(**{column: new[:longest]})


def _replacer(
    names: list[str], alias: str, spared: str = "(?!)", flags: int = 0
) -> Callable[[str], str]:
    longest_first = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    pattern = re.compile(rf"({spared})|(?<![\w@.-])(?:{longest_first})(?![\w@-]|\.\w)", flags)
    return lambda text: pattern.sub(lambda m: m[1] or "@" * m[0].startswith("@") + alias, text)
