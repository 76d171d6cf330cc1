"""A first parser for a language with no gold, from the treebank of a related one.

After Skjærholt and Øvrelid, "Impact of treebank characteristics on cross-lingual parser
adaptation". The new language's own parser then starts from this one's weights.
"""

from collections.abc import Iterable
from dataclasses import replace

from parsing.parser.model import Model, Temperatures
from parsing.parser.train import Progress, Settings, epochs_for, train
from parsing.tokeniser import Tokeniser
from treebank.sentence import UNSET, Sentence

# Without words there is little to learn, and reading more than this fits the wrong language.
_WORDS_TO_READ = 250_000


def train_related(
    trees: Iterable[Sentence],
    *,
    keep_words: bool = False,
    effort: float = 1,
    seed: int = 1,
    progress: Progress | None = None,
) -> Model:
    """`trees` are already in the new language's scheme. Close languages may keep their words."""
    shared = [_shared(tree) for tree in trees]
    words = sum(len(tree.words) for tree in shared)
    settings = Settings(seed=seed, epochs=epochs_for(words) * effort)
    if not keep_words:
        epochs = min(epochs_for(words), _WORDS_TO_READ / max(words, 1)) * effort
        settings = Settings(seed=seed, epochs=epochs, delexicalised=True, tags_given=0.9)
    # The new language's parser will learn its word vectors from its own text.
    model = train(shared, replace(settings, networks=1, reads_text=False), progress, phrases=False)
    # What it learnt of its own language's spelling, and of how sure to be, does not carry over.
    return replace(
        model, tokeniser=Tokeniser(), exempt=None, temperatures=Temperatures(), held_out={}
    )


def _shared(tree: Sentence) -> Sentence:
    """Without lemmas, and without the language's own tags where it has universal ones."""
    tree = tree.copy()
    for word in tree.words:
        word.lemma = UNSET
        if word.upos != UNSET:
            word.xpos = UNSET
    return tree
