"""XLE's packed Prolog for an invented sentence of 25 words, with six solutions."""

import re
from itertools import count

TEXT = (
    "The old keeper said that an hour after the storm his daughter saw a grey boat with "
    "a lamp and wanted to warn the fishermen."
)
# A phrase is (category:matrix daughters…), and a word is category:matrix:token:morphemes.
_LAMP = "(PP:13 P:13:with:with (NP:14 D:14:a:a N:14:lamp:lamp+Sg))"
_BOAT = "D:11:a:a (AP:12 A:12:grey:grey) N:11:boat:boat+Sg"
_TREE = """(ROOT:0 (S:0 (NP:1 D:1:^~the:the (AP:2 A:2:old:old) N:1:keeper:keeper+Sg)
  (VP:0 V:0:said:say+Past (CP:3 C:3:that:that (S:3
    (PP:4 (NP:5 D:5:a_:a N:5:hour:hour+Sg) P:4:after:after (NP:6 D:6:the:the N:6:storm:storm+Sg))
    (NP:7 PRON:8:his:he N:7:daughter:daughter+Sg)
    (VPcoord:3 {} CONJ:3:and:and
      (VP:15 V:15:wanted:want+Past (VPinf:16 PART:16:to:to (VP:16 V:16:warn:warn
        (NP:17 D:17:the:the N:17:fishermen:fisherman+Pl)))))))))
  PERIOD:0:.:.)"""
_SEEING = {
    "A1": f"(VP:9 V:9:saw:? (NP:11 {_BOAT} {_LAMP}))",
    "A2": f"(VP:9 V:9:saw:? (NP:11 {_BOAT}) {_LAMP})",
}
_MORPHEMES = {"B1": "see+Past", "B2": "saw+Pres", "B3": "see+Past"}
# By matrix: its PRED's word, name and arguments, and its other attributes.
_MATRICES = {
    0: ("said", "say", [1, 3], "SUBJ=1 COMP=3 TENSE=past CLAUSE-TYPE=decl PASSIVE=-"),
    1: ("keeper", "keeper", [], "NUM=sg PERS=3 CASE=nom DEF=+ ADJUNCT∋2"),
    2: ("old", "old", [], "ATYPE=attributive DEGREE=positive"),
    3: (None, "", [], "COMP-FORM=that COORD-FORM=and ADJUNCT∋4 ∋9 ∋15"),
    4: ("after", "after", [6], "OBJ=6 SPEC=5 PTYPE=sem"),
    5: ("hour", "hour", [], "NUM=sg PERS=3 DEF=-"),
    6: ("storm", "storm", [], "NUM=sg PERS=3 CASE=obl DEF=+"),
    7: ("daughter", "daughter", [], "POSS=8 NUM=sg PERS=3 CASE=nom"),
    8: ("his", "he", [], "NUM=sg PERS=3 GEND=masc"),
    9: (None, "", [], "SUBJ=7 OBJ=11 PASSIVE=-"),
    11: ("boat", "boat", [], "NUM=sg PERS=3 CASE=obl DEF=- ADJUNCT∋12"),
    12: ("grey", "grey", [], "ATYPE=attributive DEGREE=positive"),
    13: ("with", "with", [14], "OBJ=14 PTYPE=sem"),
    14: ("lamp", "lamp", [], "NUM=sg PERS=3 CASE=obl DEF=-"),
    15: ("wanted", "want", [7, 16], "SUBJ=7 XCOMP=16 TENSE=past PASSIVE=-"),
    16: ("warn", "warn", [7, 17], "SUBJ=7 OBJ=17 PASSIVE=-"),
    17: ("fishermen", "fisherman", [], "NUM=pl PERS=3 CASE=obl DEF=+"),
}
_CHOSEN = {
    "A1": (11, None, "", [], "ADJUNCT∋13"),
    "A2": (9, None, "", [], "ADJUNCT∋13"),
    "B1": (9, "saw", "see", [7, 11], "TENSE=past MOOD=indicative"),
    "B2": (9, "saw", "saw", [7, 11], "TENSE=pres MOOD=indicative"),
    "B3": (9, "saw", "see", [7, 11], "TENSE=past MOOD=subjunctive"),
}


def _constraints(matrix, word, name, arguments, attributes):
    of = f"attr(var({matrix}),'%s')"
    if word:
        taken = ",".join(f"var({argument})" for argument in arguments)
        yield f"eq({of % 'PRED'},semform('{name}',{TEXT.index(word)},[{taken}],[]))"
    for attribute in attributes.split():
        feature, sign, value = re.split("([=∋])", attribute)
        if sign == "∋" and feature:
            yield f"eq({of % feature},var({100 + matrix}))"
        if sign == "∋":
            yield f"in_set(var({value}),var({100 * bool(feature) + matrix}))"
        else:
            embedded = value.isdigit() and feature != "PERS"
            yield f"eq({of % feature},{f'var({value})' if embedded else repr(value)})"


def _c_structure(tree, ids):
    facts, stack = [], []

    def mother(label, daughters):
        category, _, matrix = label.partition(":")
        left = "-"
        for daughter in daughters:
            facts.append(f"subtree({(node := next(ids))},'{category}',{left},{daughter})")
            left = node
        facts.extend([f"phi({left},var({matrix}))"] * bool(matrix))
        return left

    for piece in re.findall(r"\([^\s()]+|\)|[^\s()]+", tree):
        if piece[0] == "(":
            stack.append([piece[1:]])
            continue
        if piece == ")":
            label, *daughters = stack.pop()
            node = mother(label, daughters)
        else:
            category, matrix, token, morphemes = piece.split(":")
            facts.append(f"surfaceform({(form := next(ids))},'{token.replace('~', ' ')}',0,0)")
            leaves = {next(ids): morpheme for morpheme in re.findall(r"\+?[^+]+", morphemes)}
            facts.extend(f"terminal({leaf},'{text}',[{form}])" for leaf, text in leaves.items())
            node = mother(f"{category}:{matrix}", leaves)
            if token in TEXT:
                facts.append(f"semform_data({TEXT.index(token)},{node},0,0)")
        if stack:
            stack[-1].append(node)
    return facts


def packed():
    matrices = [("1", (number, *rest)) for number, rest in _MATRICES.items()]
    constraints = [
        f"cf({context},{fact})"
        for context, matrix in (*matrices, *_CHOSEN.items())
        for fact in _constraints(*matrix)
    ]
    ids = count(1)
    trees = [
        f"cf(and({a},{b}),{fact})"
        for a, seeing in _SEEING.items()
        for b, morphemes in _MORPHEMES.items()
        for fact in _c_structure(_TREE.format(seeing.replace("?", morphemes)), ids)
    ]
    lists = [
        "",
        "choice([A1,A2],1),choice([B1,B2,B3],1)",
        "",
        *map(",\n".join, (constraints, trees)),
    ]
    return f"fstructure('{TEXT}',\n" + ",\n".join(f"[{one}]" for one in lists) + ").\n"
