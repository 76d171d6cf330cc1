from annotator.accounts.models import User
from annotator.people.members import invite
from tests.platform.routes import Row, project

NEWCOMER = {"username": "new", "password": "a long walk on the pier"}


def someone(w):
    return w.project.memberships.create(user=User.objects.create_user("other"), role="reader").pk


def invitation(w):
    return invite(w.lead.user, w.project, "reader", "", "")


def secret(w):
    return {"secret": invitation(w)[1].removeprefix("/join/")}


ROWS = [
    Row("members_list", "reader", project),
    Row("members_change", "lead", someone, {"role": "reviewer"}),
    Row("members_remove", "lead", someone),
    Row("invitations_list", "lead", project),
    Row("invitations_create", "lead", project, {"role": "reader"}),
    Row("invitations_revoke", "lead", lambda w: invitation(w)[0].pk),
    Row("invitations_read", "anyone", secret),
    Row("invitations_accept", "anyone", secret, {"account": NEWCOMER}),
]
