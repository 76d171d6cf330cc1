"""What other apps may react to. It is sent inside the transaction that made the change."""

from django.dispatch import Signal

# With the `person` who is no longer a member of the `project`, both as ids.
member_left = Signal()
