"""The product's settings, on a throwaway data folder and a broker that no worker listens to."""

import atexit
import os
import shutil
import tempfile

from tests.services import postgres_url

_folder = tempfile.mkdtemp(prefix="treewright-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ["TREEWRIGHT_DATA_DIR"] = _folder
os.environ["TREEWRIGHT_CACHE_DIR"] = f"{_folder}/cache"
for _name in ("REDIS_URL", "DATABASE_URL", "TREEWRIGHT_EMAIL_URL", "TREEWRIGHT_OIDC_URL"):
    os.environ.pop(_name, None)
if os.environ.get("TREEWRIGHT_TEST_DATABASE") == "postgresql":
    os.environ["DATABASE_URL"] = postgres_url("postgres")

from treewright.settings import *  # noqa: E402, F403
from treewright.settings import DATABASES  # noqa: E402

os.environ.pop("DATABASE_URL", None)
# A file, not memory, so that threads meet SQLite's real locking.
_sqlite = "sqlite" in DATABASES["default"]["ENGINE"]
DATABASES["default"]["TEST"] = {
    "NAME": f"{_folder}/test.sqlite3" if _sqlite else f"treewright_test_{os.getpid()}"
}
CELERY_BROKER_URL = "memory://"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Tests reuse the ids of people, and ask faster than any person.
REQUESTS_A_MINUTE = 0
# Or every new client would first read the whole front end's folder.
WHITENOISE_AUTOREFRESH = True
# No test may reach a host by the way, as a fuzzed request could.
GIT_HOSTS = [_folder]
