"""The demo project: an invented English text, most of it with model-labelled trees."""

from pathlib import Path

from annotator.accounts.models import User
from annotator.corpus.access import treebanks_of
from annotator.corpus.actions import create_treebank
from annotator.corpus.models import Treebank
from annotator.grammars.actions import save_grammar
from annotator.projects.actions import create_project
from annotator.transfer import actions

TREES = Path(__file__).with_name("harbour-trees.conllu")
TEXT = Path(__file__).with_name("harbour-storm.txt")
GRAMMAR = Path(__file__).with_name("harbour.cfg")
AMBIGUITIES = Path(__file__).with_name("harbour-ambiguities.txt")
_NAME = "Harbour stories"
_DESCRIPTION = (
    "An invented English text. Its trees, in the style of Universal Dependencies, are "
    "model-labelled: no person has checked them. The last story is left for you to annotate."
)


def install_demo(user: User) -> Treebank:
    """Queue the demo's imports, unless it is there. Training and parsing follow by themselves."""
    if found := treebanks_of(user).filter(project__description=_DESCRIPTION).first():
        return found
    project = create_project(user, "Demo", _DESCRIPTION)
    treebank = create_treebank(user, project, name=_NAME, language="en")
    _import(user, treebank, TREES, "gold")
    _import(user, treebank, TEXT, "words")
    ambiguous = create_treebank(user, project, name="Harbour grammar", language="en")
    save_grammar(user, ambiguous, GRAMMAR.read_text("utf-8"), 0)
    _import(user, ambiguous, AMBIGUITIES, "words")
    return treebank


def _import(user: User, treebank: Treebank, path: Path, role: actions.ImportRole) -> None:
    with path.open("rb") as file:
        actions.start_import(user, actions.receive(user, treebank, [(path.name, file)]), role)
