"""What is known of one word before it is tagged and parsed, as a mapping that can be stored.

| key | value |
| `lemma`, `upos`, `xpos`, `feats` | the field |
| `feat:Number` | the value of one feature, or nothing if the word lacks it |
| `not:upos:NOUN`, `not:reading:…` | nothing; the key says what has been ruled out |
| `head` | the number of a head that has been decided without a label |
| `form` | its normal form, where that is not its spelling |
"""

from collections.abc import Mapping

from treebank.readings import Reading, with_feature
from treebank.sentence import TAG_FIELDS

Known = Mapping[str, str]


def fields_in(known: Known) -> dict[str, str]:
    return {name: known[name] for name in TAG_FIELDS if name in known}


def features_in(known: Known) -> dict[str, str]:
    return {key[5:]: value for key, value in known.items() if key.startswith("feat:")}


def about_reading(known: Known) -> dict[str, str]:
    return {key: value for key, value in known.items() if key not in ("head", "form")}


def imposed(reading: Reading, known: Known) -> Reading:
    """Return the reading with the known fields and features in it."""
    if not known:
        return reading
    reading = reading._replace(**fields_in(known))
    for name, value in features_in(known).items():
        reading = reading._replace(feats=with_feature(reading.feats, name, value))
    return reading


def is_ruled_out(reading: Reading, known: Known) -> bool:
    if not known:
        return False
    values = (*zip(TAG_FIELDS, reading, strict=True), ("reading", reading.packed))
    return any(f"not:{name}:{value}" in known for name, value in values)
