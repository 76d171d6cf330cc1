from tests.platform.people import run_jobs
from tests.platform.routes import Row, treebank

ORDER = {"name": "1.0", "about": {"language": "English", "code": "en", "title": "Bank"}}


def release(w):
    made = w.lead.post(f"treebanks/{w.treebank.pk}/releases/", ORDER)["id"]
    run_jobs()
    return made


ROWS = [
    Row("releases_list", "reader", treebank),
    Row("releases_make", "lead", treebank, ORDER),
    Row("releases_get", "reader", release),
    Row("releases_withdraw", "lead", release),
    Row("releases_download", "reader", release),
    Row("releases_findings", "reader", release),
    Row("releases_compare", "reader", lambda w: dict.fromkeys(("id", "old"), release(w))),
]
