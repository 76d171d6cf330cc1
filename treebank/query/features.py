"""Grew's names for what stands in FEATS and MISC."""

from treebank.sentence import pairs

MISC = "__MISC__"
# The features that treebanks of UD keep in FEATS. Grew writes any other to MISC.
_MORPHOLOGICAL = frozenset(
    """
    Abbr Accomp AdjType AdpType AdvType Advlz Agglutination Also Analyt Animacy Aspect BasStyle
    Case Caus Cfm Clas Class Clitic Clusivity Compound Comt Conces ConjType Connegative Contrast
    Contv Corf Decl Definite Definitizer Degree Deixis DeixisRef Delib Deo Derivation Determ
    Detrans Dev Dialect Dist Dyn Echo Ego Emph Emphatic Evident Excl ExtPos Fact False Foc Focus
    FocusType Foreign Form Gender Gnq HebBinyan HebExistential Hon Htp Hum Hyph Imprs Incorp
    InfForm InflClass Int Intens Intense Intension LangId Language Link Modality Mood Morph
    Movement Mutation NCount NameType NegationType Neutral Nmzr Nomzr NonFoc NounBase NounClass
    NounType NumForm NumType NumValue Number Obl Orth PartForm PartType PartTypeQpm Pcl Person
    Polarity Polite Position Poss Possessed Pred Prefix PrepCase PrepForm Priv PronClass PronType
    Proper Prp PunctSide PunctType Purp RcpType Recip Red Redup Reflex Rel RelType Reln Report
    Shared Speech Strength Style SubGender Subcat Subord Subordinative Tense Top Trans Tv Typo
    Uninflect Valency Variant Ventive VerbClass VerbForm VerbStem VerbType Voice
    """.split()  # noqa: SIM905
)
# These too; but saved requests name them without `__MISC__` even where they stand in MISC.
_NEWER = frozenset(
    """
    Assoc BadStyle CleftType ConvType Encl Epenthesis Ergative Fragment Hnfc Human InfStruct Irr
    LongForm Modal Nominal Reach SubForm
    """.split()  # noqa: SIM905
)
# The layers that they keep there. SUD's own, as in `Gender[lex]`, belong in MISC.
_LAYERS = frozenset(
    "abs cs dat erg gram grnd io lo nominal obj p po psed psor refl ro subj".split()  # noqa: SIM905
)


def is_morphological(name: str) -> bool:
    stem, _, layer = name.partition("__")
    return (stem in _MORPHOLOGICAL or stem in _NEWER) and (not layer or layer in _LAYERS)


def written(name: str) -> str:
    """`Number[psor]` for `Number__psor`."""
    stem, _, layer = name.removeprefix(MISC).partition("__")
    return f"{stem}[{layer}]" if stem and layer else name.removeprefix(MISC)


def in_feats(column: str) -> dict[str, str]:
    return {name.replace("[", "__").removesuffix("]"): v for name, v in pairs(column).items()}


def in_misc(column: str) -> dict[str, str]:
    found = {MISC * is_morphological(name) + name: v for name, v in in_feats(column).items()}
    return found if all(found.values()) else {**found, "__RAW_MISC__": column}


def in_misc_by_any_name(column: str) -> dict[str, str]:
    """Some items have two names in a request, such as `Gender__lex` and `__MISC__Gender__lex`."""
    found = in_misc(column)
    for name, value in in_feats(column).items():
        if (name.partition("__")[0] in _MORPHOLOGICAL) != is_morphological(name):
            found[name] = found[MISC + name] = value
    return found
