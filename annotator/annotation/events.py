"""What other apps may react to. Each is sent inside the transaction that made the change."""

from django.dispatch import Signal

# treebank
gold_changed = Signal()
# treebank
sentences_added = Signal()
# annotation: its words or tags are no longer those that its parse was made for
parse_outdated = Signal()
# first, second: the two sentences that one has become, or that have become the first
sentence_split = Signal()
sentences_joined = Signal()
