"""The relations that every written profile has."""

from delphin import tsdb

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
SCHEMA = {
    relation: [
        tsdb.Field(name.rstrip("#!~"), *_TYPES.get(name[-1], (":string", ())))
        for name in names.split()
    ]
    for relation, names in _RELATIONS.items()
}
