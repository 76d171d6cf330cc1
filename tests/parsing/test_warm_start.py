from parsing.parser.predict import parse
from parsing.parser.train import Settings, train
from treebank.measures.evaluation import evaluate


def test_two_trees_do_not_wipe_out_what_the_start_knows(model, demo_trees):
    own, test = demo_trees[130:132], demo_trees[132:]
    warm = train(own, Settings(epochs=40), start=model)
    before, after = (evaluate(test, parse(one, test)) for one in (model, warm))
    assert after["upos"] > before["upos"] - 3
    assert after["las"] > before["las"] - 5
