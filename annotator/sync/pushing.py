"""Making one commit of the gold's changes, and sending it. No branch is ever forced."""

import re
import time
from collections import Counter
from collections.abc import Sequence

from dulwich.objects import Commit, ObjectID

from annotator.accounts.models import User
from annotator.errors import InvalidError
from annotator.jobs.work import Work
from annotator.sync.clone import BranchMovedError, Clone
from annotator.sync.models import Push, PushedSentence, Repository
from annotator.sync.outgoing import Change, Outgoing
from annotator.sync.steps import step
from annotator.sync.writing import changed_files, places_of


class RefusedError(Exception):
    """The remote did not take the commit, for the reason given."""


def push(work: Work, repository: Repository, clone: Clone, going: Outgoing) -> Push | None:
    """Return the push, or None if the branch has all changes already.

    Raises `BranchMovedError` or `RefusedError`, and then nothing was pushed.
    """
    head, places = repository.commit, places_of(repository, going)
    branch = work.arguments.get("to_branch") or repository.branch
    if not going.changes:
        return None
    blobs = dict(repository.files.values_list("path", "blob"))
    contents, records = changed_files(
        going.changes, places, lambda path: clone.read(blobs[path]) if path in blobs else b""
    )
    objects, tip = clone.changed_tree(head, contents), clone.branches.get(branch, "")
    if tip and clone.tree_of(tip) == objects[-1].id:
        return None
    message = work.arguments.get("message", "").strip() or summary_of(going.changes)
    commit = _commit(going.changes, message, work.job.started_by)
    commit.tree = objects[-1].id
    commit.parents = [ObjectID(one.encode()) for one in _parents(repository, clone, branch)]
    with step(work):
        title = message.splitlines()[0]
        made = repository.pushes.create(
            treebank=work.treebank, commit=commit.id.decode(), branch=branch, title=title
        )
        for record in records:
            record.push = made
        PushedSentence.objects.bulk_create(records, batch_size=300)
    try:
        if refusal := clone.push(branch, [*objects, commit]):
            raise RefusedError(refusal)
    except (BranchMovedError, RefusedError, InvalidError):
        # After any other failure the remote may have the commit. The next sync finds out.
        made.delete()
        raise
    Push.objects.filter(pk=made.pk).update(sent=True)
    return made


def _parents(repository: Repository, clone: Clone, branch: str) -> list[str]:
    """A pull request's branch gets the linked branch's files with all our changes in them."""
    head, tip = repository.commit, clone.branches.get(branch, "")
    if not tip or tip in clone.history(head):
        return [head] * bool(head)
    if not repository.pushes.filter(commit=tip).exists():
        raise InvalidError(
            f"the branch {branch} ends in a commit that was not made here, which a push would"
            f" undo. Merge it into {repository.branch} first, or name a new branch"
        )
    return [tip] if not head or head in clone.history(tip) else [tip, head]


def summary_of(changes: Sequence[Change]) -> str:
    counts = Counter(
        "change" if c.before and c.after else "add" if c.after else "remove" for c in changes
    )
    parts = (
        f"{verb} {counts[verb]:,} sentence{'s' * (counts[verb] > 1)}"
        for verb in ("change", "add", "remove")
        if counts[verb]
    )
    return ", ".join(parts).capitalize()


def credited(changes: Sequence[Change]) -> list[User]:
    """Whoever worked on the most sentences comes first."""
    return [user for user, _ in Counter(u for one in changes for u in one.people).most_common()]


def _commit(changes: Sequence[Change], message: str, lead: User | None) -> Commit:
    assert lead is not None
    author, *others = credited(changes) or [lead]
    trailers = "".join(f"Co-authored-by: {_identity(user)}\n" for user in others)
    commit = Commit()
    commit.author, commit.committer = _identity(author).encode(), _identity(lead).encode()
    commit.author_time = commit.commit_time = int(time.time())
    commit.author_timezone = commit.commit_timezone = 0
    commit.message = (f"{message}\n\n{trailers}" if trailers else f"{message}\n").encode()
    return commit


def _identity(user: User) -> str:
    """Git needs an address. The top-level domain `invalid` is kept for those that are none."""
    parts = (str(user), user.email or f"{user.username.replace('@', '.')}@treewright.invalid")
    name, address = (" ".join(re.sub(r"[<>\0]", "", part).split()) for part in parts)
    return f"{name or user.username} <{address}>"
