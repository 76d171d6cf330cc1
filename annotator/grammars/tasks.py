from annotator.grammars import joined_lemmas, late_lexicon, learning, outside, parsing
from annotator.jobs.work import Work, job

job("phrase-learning")(learning.run)
job("phrase-training")(learning.train_network)
job(joined_lemmas.KIND)(joined_lemmas.run)
job("late-lexicon")(late_lexicon.run)
job("outside-parse")(outside.run)


@job("grammar-parse")
def parse(work: Work) -> None:
    if work.chunk.part is None:
        parsing.plan(work)
    else:
        parsing.Parser(work).sentences(work.chunk.part)


@job("grammar-reparse")
def reparse(work: Work) -> None:
    parsing.Parser(work).annotation(work.arguments["annotation"])
