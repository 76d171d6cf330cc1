from tests.platform.routes import Row, treebank

ROWS = [Row("readiness_get", "reader", treebank), Row("readiness_check", "reviewer", treebank)]
