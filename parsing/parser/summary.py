"""What a person is told of a model that has just been trained."""

from parsing.parser.model import Model


def describe_scores(model: Model) -> str:
    """Say how well the model did on the gold that was held out."""
    if not (scores := model.held_out):
        return "There was too little gold to hold any back for a test."
    tested = f"On {scores['words']:,} words of gold that it had not yet learnt from"
    if model.phrases:
        return f"{tested}, its labelled bracket F1 was {scores['brackets']}."
    return (
        f"{tested}, {scores['upos']}% got the right part of speech (UPOS), "
        f"and {scores['las']}% the right head and label (LAS)."
    )
