"""A prepared query gives what the same query gives when it is built afresh."""

import pytest
from django.db import connection, transaction
from django.db.models import Q

from annotator.accounts.models import User
from annotator.prepared import prepared


@pytest.mark.parametrize("pooled", [False, True])
def test_each_call_gets_its_own_values_and_each_branch_its_own_sql(
    django_assert_num_queries, settings, pooled
):
    settings.POOLED_DATABASE = pooled

    def named(name, above, active):
        rows = User.objects.filter(username__gte=name, pk__gt=above).order_by("pk")
        rows = rows.exclude(username__contains="%")
        return rows if active is None else rows.filter(is_active=active)

    users = [User.objects.create_user(name, is_active=name != "c") for name in "abcd"]
    quick, answers = prepared(named), set()
    for name in ("a", "c", "'; --"):
        for above in (0, users[0].pk, users[2].pk):
            for active in (None, True, False):
                with django_assert_num_queries(1) as asked:
                    found = quick(name, above, active)
                by_name = connection.vendor == "postgresql" and not pooled
                assert asked[0]["sql"].startswith("EXECUTE" if by_name else "SELECT")
                assert found == list(named(name, above, active))
                answers.add(tuple(found))
    assert len(answers) > 5


def test_a_query_outlives_the_transaction_that_first_ran_it():
    user = User.objects.create_user("a")
    quick = prepared(lambda pk: User.objects.filter(pk=pk, email=""))
    with transaction.atomic():
        quick(0)
        transaction.set_rollback(True)
    assert quick(user.pk) == [user]


def test_a_number_that_fits_no_column_is_not_found(lead):
    lead.get(f"sentences/{10**30}/", expect=404)


@pytest.mark.parametrize(
    ("build", "value"),
    [
        (lambda name: User.objects.filter(username__startswith=name), "a"),
        (lambda name: User.objects.filter(Q(username=name) | Q(email__icontains=name)), "a"),
        (lambda name: User.objects.filter(username=name.lower()), "A"),
        (lambda pk: User.objects.filter(pk=pk + 1), 1),
        (lambda most: User.objects.all()[:most], 1),
        (lambda pk: User.objects.filter(pk=pk).prefetch_related("memberships"), 1),
        (lambda ids: User.objects.filter(pk__in=ids), (1, 2)),
    ],
)
def test_what_cannot_be_prepared_is_refused(build, value):
    with pytest.raises(TypeError, match="prepared"):
        prepared(build)(value)
