from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, Literal

from django.db.models import Count, Exists, OuterRef, Q, QuerySet
from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.accounts.models import User
from annotator.fetch import one
from annotator.issues import actions, categories, markdown, models
from annotator.issues.access import issues_of, notifications_of
from annotator.issues.notifying import address_of, audience
from annotator.named import Named
from annotator.projects.permissions import projects_of
from api.shapes import (
    Paging,
    body_of,
    changes_of,
    limited,
    operation,
    page_of,
    paged,
    query_of,
    reply,
    user_of,
)

# In a filter, the category or subject of issues that have none.
NONE = "-"


@dataclass
class IssueFilter(Paging):
    project: int | None = None
    treebank: int | None = None
    sentence: int | None = None
    about: Literal["sentence", "treebank", "platform"] | None = None
    # Words that must all occur, in any letter case: in the postings, and in the sentence.
    comments: str = ""
    text: str = ""
    category: str = ""
    subject: str = ""
    status: Literal["new", "open", "pending", "closed", "unclosed"] | None = None
    assignee: int | None = None


@dataclass
class IssuePart:
    kind: str
    about: str
    # Its place in the text, in code points.
    start: int
    end: int


@dataclass
class Issue:
    id: int
    title: str
    status: models.IssueStatus
    category: str
    subject: str
    project: Named | None
    treebank: Named | None
    sentence: int | None
    sentence_text: str
    part: IssuePart | None
    author: Named
    assignee: Named | None
    comments: int
    # The page that shows it.
    address: str
    updated_at: datetime


@dataclass
class Comment:
    id: int
    author: str | None
    text: str
    html: str
    changes: str
    made_at: datetime


@dataclass
class Thread:
    issue: Issue
    comments: list[Comment]
    may_change: bool


@dataclass
class Posting:
    """Only the fields that are named change."""

    text: str = field(default="", metadata=limited(actions.LONGEST_TEXT))
    title: str = field(default="", metadata=limited(200))
    status: models.IssueStatus | None = None
    category: str = ""
    subject: str = ""
    assignee: int | None = None


@dataclass
class Whose:
    # Without one, the platform's.
    project: int | None = None


@dataclass
class CategoryList:
    categories: list[categories.Category]


@dataclass
class NotificationFilter(Paging):
    unread: bool = False


@dataclass
class Notification:
    id: int
    issue: int
    title: str
    address: str
    author: str | None
    excerpt: str
    mentioned: bool
    read: bool
    made_at: datetime


@dataclass
class MarkAsRead:
    # Without one, everything.
    issue: int | None = None


def _named(row: Any) -> Named | None:
    return Named(row.pk, str(row)) if row else None


def _listed(user: User) -> QuerySet[Any]:
    rows = issues_of(user).select_related(
        "treebank__project", "sentence", "sheet", "author", "assignee"
    )
    return rows.defer("sentence__source", "treebank__inventory")


def _described(rows: list[models.Issue]) -> list[Issue]:
    written = models.Comment.objects.filter(issue__in=rows).exclude(text="")
    counts = dict(written.values_list("issue").annotate(n=Count("*")))
    return [
        Issue(
            id=r.pk,
            title=r.title,
            status=models.IssueStatus(r.status),
            category=r.category,
            subject=r.subject,
            project=_named(r.treebank and r.treebank.project),
            treebank=_named(r.treebank),
            sentence=r.sentence_id,
            sentence_text=r.sentence.text if r.sentence else "",
            part=IssuePart(r.part, r.about, r.anchors[0][0], r.anchors[1][1]) if r.part else None,
            author=Named(r.author_id, str(r.author)),
            assignee=_named(r.assignee),
            comments=counts.get(r.pk, 0),
            address=address_of(r),
            updated_at=r.updated_at,
        )
        for r in rows
    ]


def _thread(user: User, id: int) -> Thread:
    issue = one(_listed(user), id)
    names = {name.casefold() for name in audience(issue).values_list("username", flat=True)}
    comments = [
        Comment(
            c.pk,
            str(c.author) if c.author else None,
            c.text,
            markdown.as_html(c.text, names),
            c.changes,
            c.made_at,
        )
        for c in issue.comments.select_related("author").order_by("pk")
    ]
    return Thread(_described([issue])[0], comments, actions.may_change(user, issue))


def _filtered(rows: QuerySet[Any], wanted: IssueFilter) -> QuerySet[Any]:
    exact = {
        "treebank__project": wanted.project,
        **{name: getattr(wanted, name) for name in ("treebank", "sentence", "assignee")},
        **{name: getattr(wanted, name) for name in ("category", "subject")},
    }
    rows = rows.filter(**{name: "" if v == NONE else v for name, v in exact.items() if v})
    if wanted.about:
        scopes = {
            "sentence": Q(sentence__isnull=False),
            "treebank": Q(sentence=None, treebank__isnull=False),
            "platform": Q(treebank=None),
        }
        rows = rows.filter(scopes[wanted.about])
    if wanted.status:
        rows = rows.filter(
            ~Q(status="closed") if wanted.status == "unclosed" else Q(status=wanted.status)
        )
    for word in wanted.comments.casefold().split()[:20]:
        holding = models.Comment.objects.filter(issue=OuterRef("pk"), folded__contains=word)
        rows = rows.filter(Exists(holding))
    for word in wanted.text.casefold().split()[:20]:
        rows = rows.filter(sentence__folded__contains=word)
    return rows


class IssuesView(APIView):
    @operation("issues_list", page_of(Issue), query=IssueFilter)
    def get(self, request: Request) -> Response:
        wanted = query_of(request, IssueFilter)
        rows = _filtered(_listed(user_of(request)), wanted)
        return paged(rows.order_by("-updated_at", "-pk"), wanted, _described)

    @operation("issues_create", Thread, body=actions.NewIssue, status=201)
    def post(self, request: Request) -> Response:
        user = user_of(request)
        issue = actions.open_issue(user, body_of(request, actions.NewIssue))
        return reply(_thread(user, issue.pk), 201)


class IssueView(APIView):
    @operation("issues_get", Thread)
    def get(self, request: Request, id: int) -> Response:
        return reply(_thread(user_of(request), id))

    @operation("issues_post", Thread, body=Posting)
    def patch(self, request: Request, id: int) -> Response:
        """Add a comment, change the issue, or both. Those involved are notified."""
        actions.post(user_of(request), id, **changes_of(request, Posting))
        return self.get(request, id)


class CategoriesView(APIView):
    def _project(self, request: Request) -> int | None:
        project = query_of(request, Whose).project
        return None if project is None else one(projects_of(user_of(request)), project).pk

    @operation("categories_get", CategoryList, query=Whose)
    def get(self, request: Request) -> Response:
        listed = [
            categories.Category(name, subjects=[categories.Subject(one) for one in subjects])
            for name, subjects in categories.categories_of(self._project(request)).items()
        ]
        return reply(CategoryList(listed))

    @operation("categories_set", CategoryList, body=CategoryList, query=Whose)
    def put(self, request: Request) -> Response:
        project, given = self._project(request), body_of(request, CategoryList)
        categories.set_categories(user_of(request), project, given.categories)
        return self.get(request)


class NotificationsView(APIView):
    @operation("notifications_list", page_of(Notification), query=NotificationFilter)
    def get(self, request: Request) -> Response:
        wanted, rows = query_of(request, NotificationFilter), notifications_of(user_of(request))

        def described(row: models.Notification) -> Notification:
            comment, issue = row.comment, row.comment.issue
            return Notification(
                id=row.pk,
                issue=issue.pk,
                title=issue.title,
                address=address_of(issue),
                author=str(comment.author) if comment.author else None,
                excerpt=markdown.first_line(comment.text) or comment.changes,
                mentioned=row.mentioned,
                read=row.read,
                made_at=comment.made_at,
            )

        rows = rows.filter(read=False) if wanted.unread else rows
        rows = rows.select_related("comment__issue", "comment__author").order_by("-pk")
        return paged(rows, wanted, lambda page: [described(row) for row in page])


class ReadView(APIView):
    @operation("notifications_read", body=MarkAsRead)
    def post(self, request: Request) -> Response:
        actions.mark_read(user_of(request), body_of(request, MarkAsRead).issue)
        return reply()


ROUTES = [
    path("issues/", IssuesView.as_view()),
    path("issues/<int:id>/", IssueView.as_view()),
    path("issue-categories/", CategoriesView.as_view()),
    path("notifications/", NotificationsView.as_view()),
    path("notifications/read/", ReadView.as_view()),
]
