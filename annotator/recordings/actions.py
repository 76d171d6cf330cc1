"""Adding, renaming and removing recordings. All of these are for leads."""

from collections.abc import Iterable
from tempfile import TemporaryFile
from typing import IO

from django.core.files.storage import default_storage
from django.db import IntegrityError, transaction
from django.db.models import QuerySet

from annotator.accounts.models import User
from annotator.corpus.access import treebanks_of
from annotator.corpus.models import Treebank
from annotator.corpus.turns import take_turn
from annotator.errors import InvalidError
from annotator.jobs.actions import start
from annotator.jobs.work import Work
from annotator.projects.permissions import Right, require
from annotator.recordings.matching import key_of
from annotator.recordings.models import Recording
from annotator.recordings.sound_files import Sound, examined, peaks_of
from annotator.storage.backend import keep, open_kept
from treebank.file_names import readable
from treebank.limits import Limits

KIND = "waveform"


def recordings_of(user: User) -> QuerySet[Recording]:
    """Return those of the projects that the person is a member of, public or not."""
    return Recording.objects.filter(treebank__in=treebanks_of(user))


def add_recordings(
    user: User, treebank: Treebank, files: Iterable[tuple[str, IO[bytes]]]
) -> list[Recording]:
    """Store `files`, each a name and a stream. One takes the place of any with the same name.

    Raises `LimitError` or `InputError`, and stores none, if one is too large or is no recording.
    """
    require(user, Right.MANAGE, treebank.project_id)
    checked, limits = [], Limits.from_environment()
    for given, stream in files:
        name, size = readable(given)[-255:], stream.seek(0, 2)
        limits.check("upload_bytes", size, file=name)
        checked.append((name, stream, size, examined(stream, name)))
    if not checked:
        raise InvalidError("choose one or more recordings")
    return [_add(user, treebank, *one) for one in checked]


def _add(
    user: User, treebank: Treebank, name: str, stream: IO[bytes], size: int, sound: Sound
) -> Recording:
    file = keep("recordings", stream)
    with transaction.atomic():
        take_turn(treebank.pk)
        for earlier in treebank.recordings.filter(name=name):
            _remove(earlier)
        recording = treebank.recordings.create(
            name=name, key=key_of(name), file=file, size=size, **sound._asdict()
        )
        if sound.duration is not None:
            start(KIND, f"Draw the waveform of {name}", treebank, user, arguments={"file": file})
    return recording


def rename_recording(user: User, recording: Recording, name: str) -> Recording:
    """Give a recording the name under which its sentences look for it."""
    require(user, Right.MANAGE, recording.treebank.project_id)
    recording.name, recording.key = name, key_of(name)
    try:
        with transaction.atomic():
            recording.save(update_fields=["name", "key"])
    except IntegrityError as error:
        raise InvalidError(f"the treebank already has a recording named “{name}”") from error
    return recording


@transaction.atomic
def delete_recording(user: User, recording: Recording) -> None:
    """Remove it for good, to free its space. The sentences keep their times."""
    require(user, Right.MANAGE, recording.treebank.project_id)
    _remove(recording)


def _remove(recording: Recording) -> None:
    for file in filter(None, (recording.file, recording.peaks)):
        default_storage.delete(file)
    recording.delete()


def draw_waveform(work: Work) -> None:
    import soundfile

    waiting = work.treebank.recordings.filter(file=work.arguments["file"], peaks="")
    if not waiting.exists():
        return
    with TemporaryFile() as out, open_kept(work.arguments["file"]) as stream:
        try:
            out.writelines(peaks_of(stream, work.progress))
        except soundfile.SoundFileError:
            work.log("The recording is damaged, and its waveform ends where the damage begins.")
        peaks = keep("recordings", out)
    with work.commit():
        waiting.update(peaks=peaks)
