"""Sending e-mail."""

from django.conf import settings
from django.db import transaction

from annotator.accounts.models import User
from annotator.corpus.models import Treebank
from annotator.jobs.actions import start
from annotator.jobs.models import Job
from annotator.mail.models import Letter

_USUAL_SITE = "http://127.0.0.1:8000"


@transaction.atomic
def post(to: str, subject: str, body: str, treebank: Treebank | None = None) -> Job | None:
    """Queue an e-mail, if the site has a mail server. A failure shows among the treebank's jobs."""
    if not settings.SENDS_MAIL or not to:
        return None
    letter = Letter.objects.create(to=to, subject=" ".join(subject.split())[:200], body=body)
    return start("mail", f"E-mail to {to}", treebank, arguments={"letter": letter.pk}, quick=True)


def site_for(*people: User | None) -> str:
    """Return the start of a link: the site's address, or the one these people last used."""
    used = (person.site for person in people if person and person.site)
    return str(settings.SITE_URL or next(used, _USUAL_SITE))
