from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from treebank.cached import cached_property


def test_two_instances_work_out_their_values_at_the_same_time_and_once_each():
    both_inside = Barrier(2, timeout=10)

    class Search:
        @cached_property
        def found(self):
            return both_inside.wait()

    searches = [Search(), Search()]
    with ThreadPoolExecutor(2) as pool:
        found = list(pool.map(lambda search: search.found, searches))
    assert sorted(found) == [0, 1]
    assert [search.found for search in searches] == found
