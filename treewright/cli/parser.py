"""Commands that train and run the built-in parser on files."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from conversion.files import replacing
from conversion.recipes import apply_recipe
from treebank.errors import InputError
from treebank.sentence import UNSET, Sentence
from treewright.cli import common
from treewright.cli.common import PATH, Input

if TYPE_CHECKING:
    from parsing.parser.model import Model

model_option = click.option(
    "--model", "model_path", type=PATH, required=True, help="A file made by `train`."
)
keep_tags = click.option("--keep-tags", is_flag=True, help="Use the input's tags and lemmas.")


@click.command()
@common.inputs
@click.option("-o", "--output", type=PATH, required=True, help="The model file to write.")
@click.option(
    "--epochs", type=click.FloatRange(0, min_open=True), help="By default, to suit the corpus."
)
@click.option("--seed", type=click.IntRange(0), default=1, show_default=True)
@click.option(
    "--for-related",
    type=click.Choice(["delexicalised", "lexicalised"]),
    help="Make a model for a related language to start from, without the words or with them.",
)
@click.option("--start-from", type=PATH, help="A model whose weights the training starts from.")
@click.option(
    "--recipe", "recipes", multiple=True, help="Convert the trees first. May be repeated."
)
@common.reads_files
def train(
    paths: tuple[Path, ...],
    output: Path,
    epochs: float | None,
    seed: int,
    for_related: str | None,
    start_from: Path | None,
    recipes: tuple[str, ...],
    reader: Input,
) -> None:
    """Train a tokeniser, tagger and parser on dependency trees."""
    from parsing.parser import train as training
    from parsing.parser.related import train_related

    if for_related and (start_from or epochs):
        raise click.UsageError("--for-related goes with neither --start-from nor --epochs")
    start = load_model(start_from) if start_from else None
    gold = converted(reader.read(*paths), recipes, reader)
    with replacing(output) as file, common.progress("Training") as progress:
        if for_related:
            keep_words = for_related == "lexicalised"
            model = train_related(gold, keep_words=keep_words, seed=seed, progress=progress)
        else:
            settings = training.Settings(seed=seed, epochs=epochs)
            model = training.train(gold, settings, progress, start=start)
        model.save(file)
    if left_out := sum(not training.learnable(sentence) for sentence in gold):
        reader.report.warn(
            f"{left_out:,} sentences have no tree or are too long, and were not learnt from"
        )


@click.command()
@common.inputs
@model_option
@keep_tags
@common.output
@common.reads_files
def parse(
    paths: tuple[Path, ...], model_path: Path, keep_tags: bool, output: Path, reader: Input
) -> None:
    """Tag and parse, writing CoNLL-U. CoNLL-U keeps its words; plain text is tokenised."""
    from parsing.parser import predict

    def noting_losses(sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        for sentence in sentences:
            if sentence.empty_nodes or any(word.deps != UNSET for word in sentence.words):
                reader.report.warn("the input's enhanced graphs were dropped along with its trees")
            yield sentence

    model = load_model(model_path)
    sentences = noting_losses(reader.read(*paths, segment=model.tokeniser.sentences))
    parsed = predict.parse(model, sentences, keep_tags=keep_tags, report=reader.report)
    reader.write(common.counted(parsed), output, "conllu")


@click.command()
@click.argument("gold", type=PATH)
@model_option
@keep_tags
@click.option(
    "--whole-words", is_flag=True, help="Also count the work on lemmas, tags and features."
)
@common.as_json
@common.reads_files
def simulate(
    gold: Path, model_path: Path, keep_tags: bool, whole_words: bool, as_json: bool, reader: Input
) -> None:
    """Play an annotator who corrects the parser, and count the work."""
    from parsing import simulation

    model, sentences = load_model(model_path), reader.read(gold)
    kept = list(sentences) if whole_words else []
    result = simulation.simulate(model, common.counted(kept or sentences), keep_tags=keep_tags)
    if not result.sentences:
        raise InputError("there are no sentences to annotate", file=str(gold))
    if unreached := result.sentences - result.reached_gold:
        reader.report.warn(
            f"{unreached:,} gold sentences are not well-formed trees, so cannot be reached"
        )
    figures = {**asdict(result), "offered_top5": result.offered_top5}
    if whole_words:
        work = simulation.simulate_whole_words(model, common.counted(kept), keep_tags=keep_tags)
        figures |= work.figures()
    common.print_figures(figures, as_json=as_json)


def converted(
    sentences: Iterable[Sentence], recipes: Iterable[str], reader: Input
) -> list[Sentence]:
    for recipe in recipes:
        sentences = apply_recipe(recipe, sentences, reader.report)
    return list(sentences)


def load_model(path: Path) -> "Model":
    from parsing.parser.model import Model

    return Model.load(path)


COMMANDS = (train, parse, simulate)
