"""The stages of Nilsson and Hall's reconstruction of Talbanken, from MAMBA's functions to trees."""

# The word attributes in which the `mamba` reader leaves a word's expanded functions, and those of
# the dummy conjunctions before it.
FUNCTIONS, DUMMIES = "functions", "dummy_conjunctions"
# A category or function that no stage has decided yet; and a function left blank.
OPEN, BLANK = "??", "__"
