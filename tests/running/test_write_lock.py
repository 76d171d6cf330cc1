import threading
import time
from contextlib import nullcontext

from django.db.utils import ConnectionHandler

from annotator.write_lock import someone_waiting


def test_a_request_gets_in_between_two_transactions_of_a_job(tmp_path, django_db_blocker):
    """Left to SQLite, it would find the lock taken at nearly every try."""
    databases = ConnectionHandler(
        {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": tmp_path / "db"}}
    )
    asked, finished = threading.Semaphore(0), threading.Event()

    def write(who, holding=0.0):
        with someone_waiting() if who == "step" else nullcontext():
            cursor = databases["default"].cursor()
            cursor.execute("BEGIN IMMEDIATE")
            cursor.execute("INSERT INTO writes VALUES (%s)", [who])
            if holding:
                asked.release()
                time.sleep(holding)
            cursor.execute("COMMIT")

    def job():
        while not finished.is_set():
            write("job", 0.1)
        databases.close_all()

    with django_db_blocker.unblock():
        databases["default"].cursor().execute("CREATE TABLE writes (who)")
        (worker := threading.Thread(target=job)).start()
        for _ in range(4):
            asked.acquire()
            write("step")
        finished.set()
        worker.join()
        order = databases["default"].cursor().execute("SELECT who FROM writes").fetchall()
        databases.close_all()
    assert [who for (who,) in order[:8]] == ["job", "step"] * 4
