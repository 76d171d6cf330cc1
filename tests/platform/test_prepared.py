"""A prepared query gives what the same query gives when it is built afresh."""

from annotator.accounts.models import User
from annotator.prepared import prepared


def test_each_call_gets_its_own_values_and_each_branch_its_own_sql(django_assert_num_queries):
    def named(name, above, active):
        rows = User.objects.filter(username__gte=name, pk__gt=above).order_by("pk")
        return rows if active is None else rows.filter(is_active=active)

    users = [User.objects.create_user(name, is_active=name != "c") for name in "abcd"]
    quick, answers = prepared(named), set()
    for name in ("a", "c", "'; --"):
        for above in (0, users[0].pk, users[2].pk):
            for active in (None, True, False):
                with django_assert_num_queries(1):
                    found = quick(name, above, active)
                assert found == list(named(name, above, active))
                answers.add(tuple(found))
    assert len(answers) > 5


def test_a_number_that_fits_no_column_is_not_found(lead):
    lead.get(f"sentences/{10**30}/", expect=404)
