"""Several people work at random. No value that one of them set may go unasked, or reach the blind.

`TREEWRIGHT_FUZZ` multiplies the number of seeds, and makes each run longer.
"""

import io
import os
from random import Random

import pytest
from django.utils import timezone

from annotator.storage.backend import keep
from tests.platform.simulation.moves import Moves
from tests.platform.simulation.team import Team

pytestmark = pytest.mark.one_database

FUZZ = int(float(os.environ.get("TREEWRIGHT_FUZZ", "1")))
BY_A_PERSON = {
    Moves.notes: 5,
    Moves.translates: 2,
    Moves.lemmatises: 1,
    Moves.adds_to_the_graph: 4,
    Moves.retokenises: 1,
    Moves.answers: 4,
    Moves.undoes: 2,
    Moves.redoes: 1,
    Moves.goes_back: 0.5,
}
BY_THE_TEAM = {
    Moves.assigns: 4,
    Moves.adjudicates: 5,
    Moves.decides_on_a_proposal: 3,
    Moves.leaves_or_returns: 1,
    Moves.breaks_or_joins: 1,
    Moves.reparses: 1,
    Moves.imports_again: 1,
}


def one_of(moves, weights):
    moves.random.choices(list(weights), list(weights.values()))[0](moves)


def sitting(moves):
    moves.turn_to()
    for _ in range(moves.random.randint(1, 4)):
        one_of(moves, BY_A_PERSON)
    if moves.random.random() < 0.7:
        moves.accepts()
    if moves.random.random() < 0.6:
        one_of(moves, BY_THE_TEAM)


def agreement(moves):
    sentence = moves.team.sentences[3]
    moves.assigns(4, ["ann", "bo"], overlap=100)
    for name, move in (("ann", Moves.translates), ("bo", Moves.notes)):
        moves.turn_to(name, sentence)
        move(moves)
        moves.accepts()
    assert moves.team.done["agreed"]


def answer_after_edits(moves):
    moves.turn_to("cy", moves.team.sentences[-1])
    for move in (Moves.notes, Moves.adds_to_the_graph, Moves.adds_to_the_graph, Moves.answers):
        move(moves)
    assert moves.team.done["answered"]


def import_after_edits(moves):
    moves.turn_to("ann", moves.team.sentences[-1])
    moves.notes()
    moves.imports_again()


def blind_after_touching_gold(moves):
    moves.turn_to("bo", moves.team.sentences[0])
    moves.notes()
    moves.assigns(1, ["bo", "cy"], overlap=100, include_gold=True)
    moves.undoes()
    assert moves.team.done["looked while blind"]


# Chance alone would need long runs to bring these about, so each run begins with them.
OPENINGS = [agreement, answer_after_edits, import_after_edits, blind_after_touching_gold]


@pytest.mark.parametrize("seed", range(FUZZ))
@pytest.mark.parametrize("kind", ["dependency", "phrase", "grammar"])
def test_no_value_is_lost_and_the_blind_see_none(lead, treebank, kind, seed, request):
    if kind == "dependency":
        request.getfixturevalue("model").save(file := io.BytesIO())
        sizes = dict.fromkeys(("number", "sentences", "words", "words_from_scratch", "seconds"), 1)
        treebank.parsers.create(file=keep("parsers", file), gold_read_at=timezone.now(), **sizes)
    lead.ask("patch", f"projects/{treebank.project_id}/", {"guard_gold": seed % 2 == 0})
    team = Team(lead, treebank, kind, Random(f"{kind} {seed}"))
    moves, sittings = Moves(team), 5 if FUZZ == 1 else 30
    try:
        for opening in team.random.sample(OPENINGS, len(OPENINGS)):
            opening(moves)
        for number in range(sittings):
            sitting(moves)
            if number == sittings // 2 and (FUZZ > 1 or kind == "grammar"):
                moves.restores()
    except AssertionError as error:
        error.add_note("\n".join(["After:", *team.story[-40:]]))
        raise
