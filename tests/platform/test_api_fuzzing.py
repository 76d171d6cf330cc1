"""Schemathesis sends every route what the OpenAPI document allows, and what it does not.

TREEWRIGHT_FUZZ multiplies the number of cases.
"""

import os
from collections import Counter

import pytest
import requests
import schemathesis
from django.db import transaction
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from rest_framework.test import APIClient
from schemathesis import GenerationMode

from tests.platform.world import DOCUMENT, ROWS, new_world

CASES = 3 * int(os.environ.get("TREEWRIGHT_FUZZ", 1))


@pytest.mark.one_database
def test_no_request_gives_a_server_error(lead, member, treebank):
    schema, world = schemathesis.openapi.from_dict(DOCUMENT), new_world(lead, member, treebank)
    answers = Counter()
    lead.user.is_superuser = True
    world.caller, client, errors = lead.user, APIClient(raise_request_exception=False), {}

    def fuzz(row):
        operation = schema.find_operation_by_id(row.operation)
        # Real ids, or nearly every request would end at a 404.
        ids = row.id(world) if callable(row.id) else row.id
        address = operation.path.format(**ids if isinstance(ids, dict) else {"id": ids})

        @settings(max_examples=CASES, phases=[Phase.generate])
        @given(st.one_of(operation.as_strategy(generation_mode=mode) for mode in GenerationMode))
        def send(case):
            client.force_authenticate(lead.user)
            with transaction.atomic():
                reply = request(client, case, address)
                transaction.set_rollback(True)
            answers[reply.status_code // 100] += 1
            if reply.status_code >= 500:
                fault = row.operation, repr(reply.exc_info and reply.exc_info[1])[:200]
                errors.setdefault(fault, (case.query, case.body))

        send()

    for row in {row.operation: row for row in ROWS}.values():
        with transaction.atomic():
            fuzz(row)
            transaction.set_rollback(True)
    assert not errors, "\n".join(map(repr, errors.items()))
    assert min(answers[2], answers[4]) > answers.total() / 10, answers


def request(client, case, address):
    sent = case.as_transport_kwargs(base_url="http://testserver")
    prepared = requests.Request(
        **{k: sent.get(k) for k in ("method", "params", "json", "data", "files")},
        url=f"http://testserver{address}",
    ).prepare()
    kind = prepared.headers.get("Content-Type", "application/json")
    return client.generic(prepared.method, prepared.path_url, prepared.body or "", kind)
