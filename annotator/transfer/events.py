"""What apps above this one may react to, inside the transaction that publishes an import."""

from django.dispatch import Signal

# With the `job` that imported a file whose words carry named entities.
entities_arrived = Signal()
