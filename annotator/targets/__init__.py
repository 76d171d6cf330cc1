"""Target views: a treebank in other theories, each made by a recipe."""
