"""What other apps may react to. Each is sent inside the transaction that made the change."""

from django.dispatch import Signal

# With `treebank`.
gold_changed = Signal()
sentences_added = Signal()
# With `annotation`, whose words or tags are no longer those that its parse was made for.
parse_outdated = Signal()
# With `first` and `second`, the two sentences that one has become, or that have become the first,
# and with their `boundary`.
sentence_split = Signal()
sentences_joined = Signal()
# With a `sentence`, the `old` words that it had, and the `places` where those are now: each a
# sentence and the `WordMap` that leads there.
words_moved = Signal()
# With a person's `annotation`, whose verdict on the `gold_row` is for a reviewer to decide.
gold_contested = Signal()
# With an `annotation` that contests the gold no longer, if it ever did, and `why`.
contest_ended = Signal()
# With a `sentence` that was in conflict with an outside version, and its gold `before` and `after`.
conflict_settled = Signal()
# With a `sentence`, its `tokens` and what is `known` of them. A receiver that has a parser
# returns an unsaved `Parse`, at once.
parse_wanted = Signal()
