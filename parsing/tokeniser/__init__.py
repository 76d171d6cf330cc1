"""Raw text to sentences, tokens and words, the way a treebank's gold does it.

With no gold, rules that suit most scripts decide. Gold teaches only where the rules go wrong.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from parsing.tokeniser.multiwords import Multiwords
from parsing.tokeniser.sentences import SentenceSplitter
from parsing.tokeniser.tokens import Piece, TokenSplitter, rejoined
from treebank.sentence import UNSET, MultiwordToken, Sentence, Word


@dataclass
class Tokeniser:
    tokens: TokenSplitter = field(default_factory=TokenSplitter)
    breaks: SentenceSplitter = field(default_factory=SentenceSplitter)
    multiwords: Multiwords = field(default_factory=Multiwords)
    # A lexicon's word on whether a spelling is one token, however the rules would cut it.
    is_one_token: Callable[[str], bool] | None = None
    # And on whether it is a word at all, which helps in scripts without spaces.
    is_word: Callable[[str], bool] | None = None

    @classmethod
    def learn(cls, gold: Sequence[Sentence]) -> "Tokeniser":
        pieces = [[Piece(t.surface.form, t.surface.space_after) for t in s.tokens()] for s in gold]
        return cls(
            TokenSplitter.learn(pieces), SentenceSplitter.learn(pieces), Multiwords.learn(gold)
        )

    def sentences(self, paragraph: str) -> Iterator[Sentence]:
        return map(self.assembled, self.breaks.split(self.pieces(paragraph)))

    def sentence(self, text: str) -> Sentence:
        """A text that is known to be one sentence."""
        return self.assembled(self.pieces(text))

    def pieces(self, text: str) -> list[Piece]:
        pieces = self.tokens.split(text, self.is_word)
        return rejoined(pieces, self.is_one_token) if self.is_one_token else pieces

    def assembled(self, pieces: Sequence[Piece]) -> Sentence:
        sentence, forms = Sentence(), [piece.form for piece in pieces]
        for place, (form, space_after) in enumerate(pieces):
            misc = UNSET if space_after else "SpaceAfter=No"
            parts = self.multiwords.expand_at(forms, place)
            if parts and not (self.is_one_token and self.is_one_token(form)):
                first = len(sentence.words) + 1
                token = MultiwordToken(form, misc=misc, first=first, last=first + len(parts) - 1)
                sentence.multiword_tokens.append(token)
                sentence.words += map(Word, parts)
            else:
                sentence.words.append(Word(form, misc=misc))
        sentence.set_metadata("text", sentence.text_from_tokens())
        return sentence

    def to_json(self) -> dict[str, Any]:
        return {
            "tokens": self.tokens.to_json(),
            "breaks": self.breaks.weights,
            "common": self.breaks.common,
            "multiwords": vars(self.multiwords),
        }

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Tokeniser":
        return cls(
            TokenSplitter.from_json(data["tokens"]),
            SentenceSplitter(data["breaks"], data.get("common", {})),
            Multiwords(**data["multiwords"]),
        )
