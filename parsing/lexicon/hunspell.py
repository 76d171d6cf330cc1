"""A Hunspell dictionary as a source. Look-up is spylls's; stems are expanded only for offers."""

import codecs
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any

from spylls.hunspell import Dictionary, readers
from spylls.hunspell.readers.file_reader import BaseReader

from conversion.input.source import Source
from parsing.lexicon.forms import Form, near_by_ending
from treebank.cached import cached_property

# Some languages have billions of forms. Beyond these, a word is known but never offered.
_MOST_SPELLINGS, _MOST_OF_A_STEM = 2_000_000, 200
_LONGEST_WORD = 60


def decoded(affixes: Source, stems: Source) -> tuple[str, str]:
    """The text of both files. The affix file's SET line names the encoding of both."""
    with affixes.open_bytes() as stream:
        named = re.search(rb"(?:^|[\r\n]|\xbf)SET[ \t]+(\S+)", stream.read())
    encoding = named[1].decode("latin-1") if named else "latin-1"
    try:
        encoding = codecs.lookup(re.sub(r"(?i)^microsoft-|-2533$", "", encoding)).name
        b"SET".decode(encoding, "ignore")
    except (LookupError, ValueError):
        raise affixes.error(f"SET names an unknown encoding, {encoding}") from None
    return _text(affixes, encoding), _text(stems, encoding)


def _text(source: Source, encoding: str) -> str:
    with source.open_bytes() as stream:
        content = stream.read()
    # An editor may have saved the file anew, and left the SET line as it was.
    marked = content[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
    for attempt in ("utf-16" if marked else "utf-8-sig", encoding):
        try:
            return re.sub(r"\r\n?", "\n", content.decode(attempt))
        except UnicodeDecodeError as error:
            line = content.count(b"\n", 0, error.start) + 1
    raise source.error(f"bytes that are not {encoding}, which the affix file names", line)


class _Lines(BaseReader):  # type: ignore[misc]
    def reset_encoding(self, encoding: str) -> None:
        """The text has been decoded already."""


class Hunspell:
    def __init__(self, affixes: str, stems: str, name: str = "dictionary") -> None:
        source, lines = Source.from_text("", f"{name}.aff"), _Lines(io.StringIO(affixes))
        try:
            self._rules, context = readers.read_aff(lines)
            source, lines = Source.from_text("", f"{name}.dic"), _Lines(io.StringIO(stems))
            self._stems = readers.read_dic(lines, aff=self._rules, context=context)
            self._dictionary = Dictionary(self._rules, self._stems)
        except Exception as error:
            # spylls has no errors of its own: a bad line fails in whatever way it happens to.
            raise source.error("not a line that Hunspell understands", lines.line_no) from error
        if not self._stems.words:
            raise source.error("the dictionary has no words")
        self._known = lru_cache(maxsize=300_000)(self._dictionary.lookup)

    def __len__(self) -> int:
        return len(self._stems.words)

    def knows(self, spelling: str) -> bool:
        # Hunspell would accept anything that is known between its hyphens and full stops.
        listed = spelling in self._stems.index
        if len(spelling) > _LONGEST_WORD or (not listed and re.search(r"[-.\s]", spelling)):
            return False
        return bool(self._known(spelling))

    def readings(self, spelling: str) -> Sequence[Form]:
        if not self.knows(spelling):
            return ()
        analyses = islice(self._dictionary.lookuper.good_forms(spelling), 5)
        lemmas = {getattr(analysis, "stem", "") for analysis in analyses} or {""}
        return [Form(spelling, lemma) for lemma in sorted(lemmas)]

    def paradigms(self, lemma: str) -> list[list[Form]]:
        # Where there are both, prefixes mostly derive new words and suffixes inflect.
        return [
            [Form(form, lemma) for form in dict.fromkeys(self._expanded(stem, prefixes=False))]
            for stem in self._stems.homonyms(lemma)
        ]

    def ending_like(self, word: str) -> Iterator[Form]:
        suffixes = (suffix for some in self._rules.SFX.values() for suffix in some if suffix.add)
        endings = {(s.add, s.strip) for s in suffixes if word.endswith(s.add) and word != s.add}
        for added, stripped in sorted(endings | {("", "")}):
            base = word.removesuffix(added) + stripped
            for stem in near_by_ending(self._backwards, base, 15):
                if stem.endswith(stripped):
                    yield Form(stem.removesuffix(stripped) + added, stem)

    def spellings(self) -> Iterable[str]:
        offered = [stem for stem in self._stems.words if self._rules.NOSUGGEST not in stem.flags]
        most = min(_MOST_OF_A_STEM, 4 * _MOST_SPELLINGS // max(1, len(offered)))
        forms = (f for stem in offered for f in islice(self._expanded(stem, prefixes=True), most))
        return islice(forms, _MOST_SPELLINGS)

    @cached_property
    def _backwards(self) -> list[str]:
        return sorted({stem.stem[::-1] for stem in self._stems.words if stem.flags})

    def _expanded(self, stem: Any, *, prefixes: bool) -> Iterator[str]:
        rules = self._rules
        if {rules.FORBIDDENWORD, rules.ONLYINCOMPOUND} & stem.flags:
            return
        if rules.NEEDAFFIX not in stem.flags:
            yield stem.stem
        crossing = [stem.stem]
        for form, suffix in self._suffixed(stem.stem, stem.flags, twice=True):
            if not {rules.NEEDAFFIX, rules.ONLYINCOMPOUND, rules.CIRCUMFIX} & suffix.flags:
                crossing += [form] * suffix.crossproduct
                yield form
        for flag in sorted(stem.flags) if prefixes or len(crossing) == 1 else ():
            for prefix in rules.PFX.get(flag, ()):
                for form in crossing if prefix.crossproduct else crossing[:1]:
                    if prefix.cond_regexp.search(form) and form.startswith(prefix.strip):
                        yield prefix.add + form.removeprefix(prefix.strip)

    def _suffixed(self, base: str, flags: set[str], *, twice: bool) -> Iterator[tuple[str, Any]]:
        for flag in sorted(flags):
            for suffix in self._rules.SFX.get(flag, ()):
                if base.endswith(suffix.strip) and suffix.cond_regexp.search(base):
                    yield (form := base.removesuffix(suffix.strip) + suffix.add), suffix
                    if twice:
                        yield from self._suffixed(form, suffix.flags, twice=False)
