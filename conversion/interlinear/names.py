"""What fieldworkers call their tiers and markers."""

import re

# The first role that has one of a name's parts is taken: `words-pos` has parts of speech.
_NAMES = {
    "upos": "upos",
    "features": "feats features",
    "head": "head",
    "relation": "deprel",
    "misc": "misc",
    "metadata": "metadata",
    "note": "nt note notes comment comments cmt com",
    "begin": "elanbegin eudicot0 begin",
    "end": "elanend eudicot1 end",
    "recording": "elanmediaurl sound sf wav",
    "translation": "ft fte ftn ftr fe fn f te tf tn tr trans transl translation translations "
    "traduction traduccion traducción übersetzung free english",
    "pos": "ps pos p rx msa postag wp mp",
    "gloss": "ge gl g gn gr gls gloss glosses glose glosa glossing mg wg",
    "lemma": "lemma lemmas lemme cf",
    "id": "ref reference segnum id",
    "morph": "mb m mr mo mor morph morphs morpheme morphemes morphème",
    "word": "wd w word words mot mots token tokens palabra palabras",
    "sentence": "tx t txt text texte transcription transcript trs utterance utterances utt "
    "sentence sentences phrase orth ortho orthography",
    "speaker": "sp spk spkr speaker participant elanparticipant eudicop",
}
_ROLE_OF = {name: role for role, names in _NAMES.items() for name in names.split()}
_LANGUAGES = {
    "en": "eng english fe fte te",
    "fr": "fra fre french français",
    "es": "spa spanish español",
    "pt": "por portuguese",
    "ru": "rus russian",
    "de": "deu ger german deutsch",
    "id": "ind indonesian",
    "zh": "zho cmn chinese",
}
_LANGUAGE_OF = {name: code for code, names in _LANGUAGES.items() for name in names.split()}
_IN_FLEX = {
    "text": {"title": "title"},
    "phrase": {
        "txt": "sentence",
        "segnum": "id",
        "gls": "translation",
        "lit": "translation",
        "note": "note",
    },
    "word": {"txt": "word", "punct": "word", "gls": "gloss", "pos": "pos"},
    "morph": {"txt": "morph", "gls": "gloss", "msa": "pos", "cf": "lemma"},
}


def _parts(name: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower())


def role_by_name(name: str) -> str:
    """A single letter counts only as a whole name, since it is often a speaker's."""
    if name.lower() in _ROLE_OF:
        return _ROLE_OF[name.lower()]
    parts = _parts(name)
    roles = {_ROLE_OF.get(part) for part in parts if len(part) > 1}
    roles -= {"begin", "end", "recording", "head"}
    return next((role for role in _NAMES if role in roles), "")


def language_of(name: str, declared: str = "") -> str:
    """The language of a translation: at the end of its tier's name, or as the file declares it."""
    if found := re.fullmatch(r"(?:ft|translation)-([a-z]{2,3})", name):
        return found[1]
    known = [_LANGUAGE_OF.get(part, part) for part in _parts(name)]
    declared = _LANGUAGE_OF.get(declared, declared)
    plain = re.fullmatch(r"[a-z]{2,3}", declared) and declared != "und"
    return next((code for code in known if code in _LANGUAGES), declared if plain else "")


def role_in_flex(level: str, kind: str, language: str) -> str:
    role, code = _IN_FLEX[level].get(kind, ""), language.partition("-")[0]
    known = (role, kind) == ("translation", "gls") and re.fullmatch(r"[a-z]{2,3}", code)
    return f"{role}:{code}" if known and code != "und" else role
