import gc
import os
import time
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tests.services import postgres_missing

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
_BEGAN = time.monotonic()
# As the command does.
gc.set_threshold(20_000)
# Tests wait for jobs while other tests keep the cores busy.
os.environ.setdefault("TREEWRIGHT_WORKER_NICENESS", "0")


@pytest.fixture(scope="session")
def corpora():
    folder = os.environ.get("TREEWRIGHT_CORPORA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("TREEWRIGHT_CORPORA does not name the folder of real corpora")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def demo_trees():
    from conversion.files import read
    from treewright.demo import TREES

    return list(read(TREES))


@pytest.fixture(scope="session")
def model(demo_trees):
    from parsing.parser.train import Settings, train

    return train(demo_trees[:130], Settings(epochs=14))


def pytest_addoption(parser):
    parser.addoption("--seconds", type=float, help="skip the tests that have not begun by then")


def pytest_runtest_setup(item):
    if (seconds := item.config.getoption("seconds")) and time.monotonic() > _BEGAN + seconds:
        pytest.skip("out of time: `make test` runs it")


def pytest_collection_modifyitems(items):
    if os.environ.get("TREEWRIGHT_TEST_DATABASE") == "postgresql" and (why := postgres_missing()):
        for item in items:
            item.add_marker(pytest.mark.skip(reason=why))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"In CI a skip fails: {report.longrepr[2]}"
    return report
