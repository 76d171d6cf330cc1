import io

import pytest
from rest_framework.test import APIClient

from annotator.accounts.models import User
from annotator.corpus.actions import create_treebank
from annotator.learning.at_once import load_model
from annotator.projects.actions import create_project
from annotator.projects.models import Membership
from tests.platform.people import Person


@pytest.fixture(autouse=True)
def quick_training(db, settings):
    settings.TRAINING_EFFORT = 0.1
    load_model.cache_clear()


@pytest.fixture
def lead():
    return Person(User.objects.create_user("lead"))


@pytest.fixture
def treebank(lead):
    """Empty, and with a parser that trains only when a test says so."""
    return create_treebank(
        lead.user, create_project(lead.user, "Project"), name="Bank", learns=False
    )


@pytest.fixture
def member(treebank):
    def join(role, name=None):
        user = User.objects.create_user(name or role)
        Membership.objects.create(project=treebank.project, user=user, role=role)
        return Person(user)

    return join


@pytest.fixture
def parsed(lead, treebank, model):
    """The id of a raw sentence in a treebank that has a parser."""
    from django.utils import timezone

    from annotator.storage.backend import keep

    file = io.BytesIO()
    model.save(file)
    treebank.parsers.create(
        number=1, file=keep("parsers", file), sentences=130, words=1100, words_from_scratch=1100,
        gold_read_at=timezone.now(), seconds=1,
    )  # fmt: skip
    lead.imports(
        treebank, "The man saw the boat with a lamp.\nShe sleeps.\nGulls eat bread.\n", "words"
    )
    return treebank.sentences.order_by("position").first().pk


@pytest.fixture
def stranger():
    return APIClient(enforce_csrf_checks=True)


@pytest.fixture
def team(member, settings):
    """Two annotators and a reviewer, with addresses, on a site that sends mail."""
    settings.SENDS_MAIL = True
    people = [member("annotator", "ann"), member("annotator", "bo"), member("reviewer", "rae")]
    for person in people:
        person.user.email = f"{person.user.username}@example.org"
        person.user.save()
    return people
