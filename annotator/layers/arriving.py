"""The named entities of a file that was imported as a treebank go to a layer."""

from annotator.jobs.actions import start
from annotator.jobs.models import Job
from annotator.layers import access, actions
from treebank.spans.scheme import preset, read_scheme


def take_entities(job: Job, **_: object) -> None:
    """The project gets a layer for them if it has none."""
    user, treebank, source = job.started_by, job.treebank, preset("entities")
    assert user is not None
    assert treebank is not None
    wanted = read_scheme(source)
    fitting = (
        layer
        for layer in access.layers_of(user).filter(project=treebank.project_id).order_by("pk")
        if layer.scheme.feature == wanted.feature or layer.scheme.title == wanted.title
    )
    layer = next(fitting, None) or actions.create_layer(user, treebank.project, source)
    arguments = {"layer": layer.pk, **{k: job.arguments[k] for k in ("upload", "skip_bad")}}
    title = f"Import the entities into {layer}"
    start("import_layer", title, treebank, user, arguments=arguments, lane=job.lane)
