"""A small converter from SUD to UD, written for the tests."""

from tests.samples import tree

SAT = tree("cats/2/subj sat/0/root on/2/mod mats/3/comp:obj")
IN_UD = [(2, "nsubj"), (0, "root"), (4, "case"), (2, "obl")]
RULES = {
    "main.grs": 'include "parts/labels.grs"\nstrat main { Seq(Onf(turn), Onf(labels)) }\n'
    "rule turn { pattern { e: V -[mod]-> P; f: P -[comp:obj]-> N }\n"
    "  commands { del_edge e; del_edge f; add_edge V -[obl]-> N; add_edge N -[case]-> P } }\n"
    "rule merge { pattern { H -[type=m]-> A; H < A }\n"
    "  commands { H.form = H.form + A.form; H.wordform = H.form; del_node A } }\n",
    "parts/labels.grs": 'package labels {\nrule rename (l from "names.lex") {\n'
    "pattern { e: X -> Y; e.label = l.old } commands { e.label = l.new } } }\n",
    "parts/names.lex": "old\tnew\nsubj\tnsubj\n",
}


def write_rules(folder):
    for name, text in RULES.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
