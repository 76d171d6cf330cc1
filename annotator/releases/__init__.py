"""Named, frozen copies of a treebank's gold."""
