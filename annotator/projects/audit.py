"""Recording who was let into a project, and by whom."""

import logging

from annotator.accounts.models import User
from annotator.projects.models import MembershipChange

logger = logging.getLogger("treewright.audit")


def record(user: User, project: int, summary: str) -> None:
    """In the transaction that makes the change."""
    summary = f"{user.username} {summary}"
    MembershipChange.objects.create(project_id=project, author=user, summary=summary)
    logger.info("%s", summary, extra={"project": project, "user": user.pk})
