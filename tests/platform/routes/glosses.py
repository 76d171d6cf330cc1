from tests.platform.routes import Row, sentence, treebank

ROWS = [
    Row("sentences_glosses", "reader", sentence),
    Row("gloss_table_get", "reader", treebank),
    Row(
        "gloss_table_set", "lead", treebank, {"rows": [{"gloss": "PL", "features": "Number=Plur"}]}
    ),
    Row("gloss_table_apply", "lead", treebank),
]
