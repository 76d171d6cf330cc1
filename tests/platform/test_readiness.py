"""UD's levels 4 and 5 on the site, and what stands between the gold and a release."""

import io
import json
import zipfile
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from annotator.schemes.actions import set_scheme
from parsing.allowed import within
from parsing.proposal import OfferedReading, Proposal
from tests.platform.people import assigns, run_jobs, sentence_ids
from tests.samples import TELESCOPE
from treebank import spans
from treebank.checks.ud.lists import FILE_NAMES, Declared, installed_folder
from treebank.checks.ud.narrowed import LanguageScheme
from treebank.readings import Reading
from treebank.schemes import preset

pytestmark = pytest.mark.one_database
TOOL = {"language": "en", "kind": "relation", "value": "obl:tool"}
SOUND = """# sent_id = s{}
# text = Big gulls eat old bread
1\tBig\tbig\tADJ\t_\tDegree=Pos\t2\tamod\t_\t_
2\tgulls\tgull\tNOUN\t_\tNumber=Plur\t3\tnsubj\t_\t_
3\teat\teat\tVERB\t_\t_\t0\troot\t_\t_
4\told\told\tADJ\t_\tDegree=Pos\t5\tamod\t_\t_
5\tbread\tbread\tNOUN\t_\tNumber=Sing\t3\tobj\t_\t_

"""


@pytest.fixture
def english(lead, treebank):
    treebank.language = "en-GB"
    treebank.save()
    set_scheme(lead.user, treebank.project, preset("ud"), 0)
    faulty = SOUND.format(0).replace("\tobj\t", "\tobl:tool\t")
    lead.imports(treebank, faulty + "".join(map(SOUND.format, range(1, 21))))
    return sentence_ids(treebank)[0]


def errors(person, sentence):
    return [f["check"] for f in person.opens(sentence)["findings"] if f["level"] == "error"]


def validated(lead, treebank):
    lead.post(f"treebanks/{treebank.pk}/readiness/")
    run_jobs()
    return lead.get(f"treebanks/{treebank.pk}/readiness/")


def test_what_is_allowed_meanwhile_passes_here_but_not_in_a_release(lead, treebank, english):
    def offered():
        return lead.get(f"treebanks/{treebank.pk}/inventory/")

    assert errors(lead, english) == ["unknown-deprel"]
    assert "nmod:poss" in offered()["deprel"]
    assert "obl:tool" not in offered()["deprel"]
    assert "Tense=Past" in offered()["features"]["VERB"]
    assert "Tense=Past" not in offered()["features"]["NOUN"]
    assert "Case=Erg" not in {entry["value"] for entry in offered()["entries"]}
    lead.post(f"projects/{treebank.project_id}/scheme/allowed/", {"what": TOOL})
    assert errors(lead, english) == []
    assert "obl:tool" in offered()["deprel"]
    lead.finished(lead.post(f"treebanks/{treebank.pk}/checks/"))
    report = lead.get(f"treebanks/{treebank.pk}/checks/")
    assert [(u["value"], u["uses"], u["allowed"]) for u in report["undeclared"]] == [
        ("obl:tool", 1, True)
    ]
    assert [(c["check"], c["waived"]) for c in report["checks"]] == [("unknown-deprel", 1)]

    assert not validated(lead, treebank)["ready"]
    queue = (
        f"treebanks/{treebank.pk}/checks/findings/?for_release=true&kind=relation&value=obl:tool"
    )
    assert [(row["sentence"], row["waived"]) for row in lead.get(queue)["results"]] == [
        (english, "")
    ]
    lead.decides(english, "arc", 5, 3, "obj")
    lead.steps(english, "accept")
    assert lead.get(queue)["count"] == 0
    assert not lead.get(f"treebanks/{treebank.pk}/readiness/")["ready"]
    assert validated(lead, treebank)["ready"]


def test_the_parser_proposes_only_what_is_declared(treebank, english):
    from annotator.schemes.current import scheme_of

    proposal = Proposal(
        tags=[("gull", "NOUN", "_", "Number=Plur|Tense=Past")],
        upos=[[("NOUN", 1.0)]],
        arcs=[[(2, "obl:tool", 1.0)]],
    )
    treebank.refresh_from_db()
    limited = within(proposal, scheme_of(treebank))
    assert (limited.tags[0][3], limited.arcs) == ("Number=Plur", [[(2, "obl", 1.0)]])


@pytest.mark.parametrize(
    ("classes", "other", "expected"),
    [
        (["AUX", "VERB"], ("be", "AUX"), ("be", "AUX")),
        (["AUX", "VERB"], ("sem", "AUX"), ("seem", "VERB")),
        (["AUX"], ("sem", "AUX"), ("_", "AUX")),
    ],
)
def test_the_first_reading_is_no_undeclared_auxiliary(classes, other, expected):
    scheme = LanguageScheme(preset("ud"), {"en": Declared(auxiliaries=["be"])}, "en")
    offered = [OfferedReading(Reading(*one, "_", "_"), 0.5) for one in (("seem", "AUX"), other)]
    proposal = Proposal([tuple(offered[0].reading)], [[(c, 0.5) for c in classes]], [[]], [offered])
    limited = within(proposal, scheme)
    assert [one.reading[:2] for one in limited.readings[0]] == [limited.tags[0][:2]] == [expected]


def test_uploaded_lists_come_before_the_sites(lead, treebank, english, settings, tmp_path):
    settings.UD_DATA, path = str(tmp_path), f"projects/{treebank.project_id}/ud-lists/"
    assert (lead.get(path)["origin"], errors(lead, english)) == ("none", [])
    assert "levels 4 and 5 are not checked" in str(validated(lead, treebank)["conditions"])

    def upload(name, content):
        return lead.client.post(f"/api/v1/{path}", {"file": SimpleUploadedFile(name, content)})

    assert "lack deprels.json" in upload("feats.json", b"{}").json()["message"]
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name in FILE_NAMES:
            _, (key, languages) = json.loads((installed_folder() / name).read_bytes()).items()
            archive.writestr(
                f"tools/data/{name}", json.dumps({key: {"en": languages.get("en", {})}})
            )
    assert upload("tools.zip", packed.getvalue()).json()["languages"] == 1
    assert errors(lead, english) == ["unknown-deprel"]
    lead.ask("delete", path)
    assert errors(lead, english) == []


def test_hidden_gold_is_left_out(lead, treebank, team, english):
    validated(lead, treebank)
    assigns(lead, treebank, *team[:2], include_gold=True, copies=2)
    found = team[0].get(f"treebanks/{treebank.pk}/readiness/")
    assert (found["ready"], found["report"]["undeclared"]) == (False, [])


def test_a_release_can_include_a_layer(lead, treebank):
    marked = TELESCOPE.replace("SpaceAfter=No", "Entity=(e1-object-1)|SpaceAfter=No")
    lead.imports(treebank, "# global.Entity = eid-etype-head\n" + marked)
    source = (Path(spans.__file__).parent / "presets/coreference.toml").read_text()
    layer = lead.post(f"projects/{treebank.project_id}/layers/", {"source": source})["id"]
    job = lead.finished(lead.post(f"layers/{layer}/import/?treebank={treebank.pk}"))
    assert job["counts"]["spans"] == 1
    order = {"name": "1", "about": {"language": "English", "code": "en", "title": "T"}}
    lead.post(f"treebanks/{treebank.pk}/releases/", {**order, "layers": [layer + 1]}, expect=400)
    release = lead.post(f"treebanks/{treebank.pk}/releases/", {**order, "layers": [layer]})
    run_jobs()
    content = lead.client.get(f"/api/v1/releases/{release['id']}/file/").streaming_content
    archive = zipfile.ZipFile(io.BytesIO(b"".join(content)))
    text = archive.read("UD_English-T/layers/coreference/en_t-ud-test.conllu").decode()
    assert "Entity=(e1-object" in text
    assert "\tnsubj\t" in text
