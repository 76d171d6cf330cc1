"""What is in a sound or video file: whether a browser plays it, and how loud it is when."""

from collections.abc import Callable, Iterator
from typing import IO, NamedTuple

import filetype
import numpy as np

from treebank.errors import InputError

# A waveform has one byte for each stretch of this many milliseconds.
PEAK_MS = 5
_PCM = ("PCM_U8", "PCM_S8", "PCM_16", "PCM_24", "PCM_32", "FLOAT", "ULAW", "ALAW")
# By libsndfile's name for the format: its media type, and the encodings that browsers decode.
_DECODED = {
    "WAV": ("audio/wav", _PCM),
    "WAVEX": ("audio/wav", _PCM),
    "FLAC": ("audio/flac", _PCM),
    "OGG": ("audio/ogg", ("VORBIS", "OPUS")),
    "MP3": ("audio/mpeg", ("MPEG_LAYER_III",)),
}
# These are known by their first bytes alone.
_OTHERS = {
    "m4a": "audio/mp4",
    "aac": "audio/aac",
    "mp4": "video/mp4",
    "m4v": "video/mp4",
    "mov": "video/mp4",
    "webm": "video/webm",
}
_PLAYABLE = "WAV, FLAC, MP3, Ogg, M4A, MP4 or WebM"


class Sound(NamedTuple):
    content_type: str
    duration: int | None


def examined(stream: IO[bytes], name: str) -> Sound:
    """Judge a file by its content. Raises `InputError` unless a browser can play it."""
    import soundfile

    stream.seek(0)
    kind = filetype.guess(stream.read(8192))
    if kind and kind.extension in _OTHERS:
        sound_only = name.lower().endswith((".m4a", ".weba"))
        content_type = _OTHERS[kind.extension]
        return Sound(content_type.replace("video", "audio") if sound_only else content_type, None)
    stream.seek(0)
    try:
        with soundfile.SoundFile(_Nameless(stream)) as file:
            content_type, encodings = _DECODED.get(file.format, ("", ()))
            if file.subtype not in encodings:
                found = f"{file.format_info}, {file.subtype_info}"
                raise InputError(
                    f"browsers cannot play this ({found}); save it as {_PLAYABLE}", file=name
                )
            if not len(file.read(1)):
                raise InputError("this recording is empty", file=name)
            return Sound(content_type, round(1000 * file.frames / file.samplerate))
    except soundfile.SoundFileError as error:
        cause = "this is not a sound or video file; a recording must be"
        if kind and kind.mime.startswith(("audio/", "video/")):
            cause = (
                f"this {kind.extension.upper()} file is damaged, or browsers cannot play it; use"
            )
        raise InputError(f"{cause} {_PLAYABLE}", file=name) from error


def peaks_of(stream: IO[bytes], on_progress: Callable[[float], None]) -> Iterator[bytes]:
    """Yield the waveform in pieces. A byte is the square root of a peak, so quiet speech shows."""
    import soundfile

    with soundfile.SoundFile(_Nameless(stream)) as file:
        done = 0
        # Whole seconds have a whole number of peaks at any rate.
        while len(block := file.read(10 * file.samplerate, "float32", always_2d=True)):
            step = file.samplerate * PEAK_MS / 1000
            starts = np.arange(0, len(block) - 0.5, step).astype(np.intp)
            peaks = np.maximum.reduceat(np.abs(np.nan_to_num(block)), starts).max(axis=1)
            yield (255 * np.sqrt(peaks.clip(0, 1))).round().astype(np.uint8).tobytes()
            done += len(block)
            on_progress(done / max(file.frames, done))


class _Nameless:
    """A stream without its name, from whose extension the library would take the format."""

    def __init__(self, stream: IO[bytes]) -> None:
        self.read, self.seek, self.tell = stream.read, stream.seek, stream.tell
