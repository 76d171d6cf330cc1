"""A profile with each sentence's tree, decisions and preference. What it came with is kept."""

import re
from collections.abc import Iterable
from contextlib import ExitStack
from datetime import UTC, datetime
from itertools import count
from pathlib import Path
from typing import cast

from delphin import derivation, tsdb

from conversion.report import Report
from conversion.transforms.derivations import result_of
from parsing.grammars.items import Verdict, origin_of
from parsing.grammars.profiles.reader import DECISION_KINDS
from parsing.grammars.profiles.relations import Row, Rows
from treebank.anchors import anchors_of
from treebank.continuity import continuous
from treebank.phrases import TOP
from treebank.sentence import UNSET, Sentence

# After a name, # marks an integer, ! an integer key and ~ a date.
_RELATIONS = {
    "item": """i-id! i-origin i-register i-format i-difficulty# i-category i-input i-tokens i-gloss
        i-translation i-wf# i-length# i-comment i-author i-date~""",
    "run": """run-id! run-comment platform protocol# tsdb application environment grammar avms#
        sorts# templates# lexicon# lrules# rules# user host os start~ end~ items# status""",
    "parse": """parse-id! run-id! i-id! ninputs# p-input ntokens# p-tokens readings# first# total#
        tcpu# tgc# treal# words# l-stasks# p-ctasks# p-ftasks# p-etasks# p-stasks# aedges# pedges#
        raedges# rpedges# tedges# eedges# ledges# sedges# redges# unifications# copies# conses#
        symbols# others# gcs# i-load# a-load# date~ error comment""",
    "result": """parse-id! result-id# time# r-ctasks# r-ftasks# r-etasks# r-stasks# size# r-aedges#
        r-pedges# derivation surface tree mrs flags""",
    "edge": """e-id! parse-id! e-label e-type# e-status# e-start# e-end# e-score e-daughters
        e-parents e-alternates""",
    "tree": "parse-id! t-version# t-active! t-confidence# t-author t-start~ t-end~ t-comment",
    "decision": "parse-id! t-version# d-state# d-type# d-key d-value d-start# d-end# d-date~",
    "preference": "parse-id! t-version# result-id#",
}
_TYPES = {"#": (":integer", ()), "!": (":integer", (":key",)), "~": (":date", ())}
_CONFIDENCE = {"high": "3", "fair": "2", "low": "1"}
_KINDS = {kind: number for number, kind in DECISION_KINDS.items()}
_SCHEMA = {
    relation: [
        tsdb.Field(name.rstrip("#!~"), *_TYPES.get(name[-1], (":string", ())))
        for name in names.split()
    ]
    for relation, names in _RELATIONS.items()
}


def write_profile(sentences: Iterable[Sentence], folder: Path, report: Report) -> None:
    tsdb.write_schema(folder, _SCHEMA)
    items, parses, runs = set[str](), set[str](), set[str]()
    with ExitStack() as stack:
        files = {
            name: stack.enter_context((folder / name).open("w", encoding="utf-8", newline="\n"))
            for name in _SCHEMA
        }
        for sentence in sentences:
            rows = _rows(sentence, report)
            (item,), (parse,) = rows["item"], rows["parse"]
            ids = {
                "i-id": _unused(item["i-id"], items),
                "parse-id": _unused(parse["parse-id"], parses),
            }
            if ids["i-id"] != item["i-id"] and sentence.id:
                item["i-comment"] = item["i-comment"] or sentence.id
                report.warn("a sentence's id was no new number, so it went to i-comment")
            rows["run"] = [run for run in rows["run"] if run["run-id"] not in runs]
            runs.update(run["run-id"] for run in rows["run"])
            for name, fields in _SCHEMA.items():
                for row in rows[name]:
                    values = (ids.get(f.name) or row[f.name] or f.default for f in fields)
                    files[name].write("@".join(map(tsdb.escape, values)) + "\n")


def _unused(wanted: str, taken: set[str]) -> str:
    if not re.fullmatch(r"[0-9]{1,18}", wanted) or wanted in taken:
        wanted = next(n for n in map(str, count(len(taken) + 1)) if n not in taken)
    taken.add(wanted)
    return wanted


def _rows(sentence: Sentence, report: Report) -> Rows:
    origin = cast(Rows | None, origin_of(sentence, "tsdb"))
    rows: Rows = {name: [Row(row) for row in (origin or {}).get(name, ())] for name in _SCHEMA}
    own = {"i-id": sentence.id or "", "i-input": sentence.text, "i-wf": "1"}
    rows["item"] = rows["item"] or [Row(own | {"i-length": str(len(sentence.words))})]
    name = rows["item"][0]["i-id"]
    rows["parse"] = rows["parse"] or [Row({"parse-id": name, "run-id": "0", "readings": "0"})]
    rows["run"] = rows["run"] or [
        Row({"run-id": rows["parse"][0]["run-id"], "application": "Treewright"})
    ]
    verdict = Verdict.of(sentence)
    if verdict is None and origin is None and sentence.phrases:
        verdict = Verdict("accepted")
    if verdict:
        _add_version(rows, sentence, verdict, report)
    return rows


def _add_version(rows: Rows, sentence: Sentence, verdict: Verdict, report: Report) -> None:
    earlier = (
        row["t-version"] for name in ("tree", "decision", "preference") for row in rows[name]
    )
    version = {"t-version": str(max(map(int, filter(str.isdecimal, earlier)), default=0) + 1)}
    now = tsdb.format(":date", datetime.now(UTC).replace(tzinfo=None, microsecond=0))
    accepted = verdict.status == "accepted" and sentence.phrases is not None
    about = {
        "t-active": "1" if accepted else "0" if verdict.status == "rejected" else "-1",
        "t-confidence": _CONFIDENCE.get(verdict.confidence, ""),
        "t-author": verdict.author,
        "t-comment": verdict.comment,
    }
    rows["tree"].append(Row(version | about | {"t-start": now, "t-end": now}))
    numbers = {anchor: number for number, anchor in enumerate(anchors_of(sentence))}
    for (kind, anchors, value), holds in verdict.decisions:
        if kind not in _KINDS or len(anchors) != 2 or not all(map(numbers.get, anchors)):
            report.warn(
                f"a profile cannot hold {kind} decisions; the preference keeps their result"
            )
            continue
        span = {"d-start": str(numbers[anchors[0]] - 1), "d-end": str(numbers[anchors[1]])}
        answer = {"d-state": "1" if holds else "2", "d-type": _KINDS[kind], "d-key": value}
        rows["decision"].append(Row(version | answer | span | {"d-date": now}))
    if accepted:
        rows["preference"].append(Row(version | {"result-id": _result(rows, sentence)}))


def _result(rows: Rows, sentence: Sentence) -> str:
    """The id of the result with this tree, which is added if the profile lacks it."""
    known = result_of(sentence)
    if any(r["result-id"] == known.get("id") and r["mrs"] == known["mrs"] for r in rows["result"]):
        return str(known["id"])
    name = _unused("0", {row["result-id"] for row in rows["result"]})
    own = {"result-id": name, "derivation": _derivation(sentence)}
    rows["result"].append(Row(own | {key: known.get(key, "") for key in ("tree", "mrs")}))
    if rows["parse"][0]["readings"] in ("", "0", "-1"):
        rows["parse"][0]["readings"] = str(len(rows["result"]))
    return name


def _derivation(sentence: Sentence) -> str:
    assert sentence.phrases is not None
    words, size = sentence.words, len(sentence.words)
    graph = continuous(sentence.phrases, size).graph
    below, yields = graph.children(size), graph.yields(size) | {TOP: list(range(1, size + 1))}
    ids, built = count(1), dict[int, derivation.UDFNode]()

    def node(label: str, over: list[int], daughters: list[object]) -> object:
        entity = re.sub(r'[\s()"@]', "_", label)
        return derivation.UDFNode(next(ids), entity, 0.0, over[0] - 1, over[-1], daughters)

    def lexeme(entry: str | None, label: str, over: list[int]) -> object:
        form = re.sub(r'["\\]', r"\\\g<0>", " ".join(words[n - 1].form for n in over))
        return node(
            entry or ("word" if label == UNSET else label), over, [derivation.UDFTerminal(form)]
        )

    for at in (*reversed(graph.top_down(size)), TOP):
        if at > 0:
            word = words[at - 1]
            built[at] = lexeme((word.attributes or {}).get("entry"), word.xpos, [at])
        elif daughters := [built[child] for child in below[at] if child in built]:
            phrase = graph.nodes.get(at)
            if phrase and "entry" in (phrase.attributes or ()):
                built[at] = lexeme((phrase.attributes or {})["entry"], phrase.category, yields[at])
            elif phrase or daughters[1:]:
                built[at] = node(phrase.category if phrase else "top", yields[at], daughters)
            else:
                built[at] = daughters[0]
    return str(built[TOP].to_udf(indent=None))
