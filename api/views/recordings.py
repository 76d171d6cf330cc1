"""Recordings, the sound of a sentence, and a treebank's speakers."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django.http import HttpResponseBase
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.errors import InvalidError
from annotator.fetch import one
from annotator.recordings import actions, models, view
from annotator.recordings.sound_files import PEAK_MS
from annotator.storage.backend import open_kept
from api.ranges import in_ranges
from api.shapes import FILES, body_of, files_of, limited, operation, query_of, reply, user_of
from api.views.sentences import sentence_of
from api.views.treebanks import treebank_of
from treebank.limits import Limits

_LONGEST_WAVEFORM, _MOST_UNHEARD = 600_000, 200


@dataclass
class Recording:
    id: int
    name: str
    content_type: str
    size: int
    # In milliseconds, where the server can tell.
    duration: int | None
    created_at: datetime
    # The documents whose sentences are played from it, and how many sentences those are.
    documents: list[str]
    sentences: int


@dataclass
class Recordings:
    recordings: list[Recording]
    # The first 200.
    unheard: list[view.Unheard]
    most_bytes: int


@dataclass
class RecordingName:
    name: str = field(metadata=limited(255))


@dataclass
class Waveform:
    # False while its job has yet to finish, and for a format that the server cannot decode.
    ready: bool
    # The time of the first peak and the time between peaks, in milliseconds.
    begin: int
    step: int
    # From 0 to 255: the square root of the amplitude.
    peaks: list[int]


def _recording_of(request: Request, id: int) -> models.Recording:
    return one(actions.recordings_of(user_of(request)).select_related("treebank"), id)


def _listed(request: Request, treebank_id: int, status: int = 200) -> Response:
    treebank = treebank_of(request, treebank_id)
    rows = list(treebank.recordings.order_by("name"))
    heard, unheard = view.matches_in(user_of(request), treebank, rows)
    recordings = [
        Recording(
            *(r.pk, r.name, r.content_type, r.size, r.duration, r.created_at),
            *(list(heard[r.pk]), heard[r.pk].total()),
        )
        for r in rows
    ]
    limit = Limits.from_environment().upload_bytes
    return reply(Recordings(recordings, unheard[:_MOST_UNHEARD], limit), status)


class RecordingsView(APIView):
    parser_classes = (MultiPartParser,)

    @operation("recordings_list", Recordings)
    def get(self, request: Request, id: int) -> Response:
        return _listed(request, id)

    @operation("recordings_create", Recordings, form=FILES, status=201)
    def post(self, request: Request, id: int) -> Response:
        """Store recordings. One takes the place of any with the same name."""
        actions.add_recordings(user_of(request), treebank_of(request, id), files_of(request))
        return _listed(request, id, 201)


class RecordingView(APIView):
    @operation("recordings_rename", body=RecordingName)
    def put(self, request: Request, id: int) -> Response:
        recording = _recording_of(request, id)
        actions.rename_recording(user_of(request), recording, body_of(request, RecordingName).name)
        return reply()

    @operation("recordings_delete")
    def delete(self, request: Request, id: int) -> Response:
        actions.delete_recording(user_of(request), _recording_of(request, id))
        return reply()


class RecordingFileView(APIView):
    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        # A player accepts only sound, and a refusal is JSON all the same.
        return super().perform_content_negotiation(request, force=True)

    @operation("recordings_file", OpenApiTypes.BINARY)
    def get(self, request: Request, id: int) -> HttpResponseBase:
        """With a `Range` header, the answer is 206 and holds up to 8 MB from the range's start."""
        recording = _recording_of(request, id)
        return in_ranges(request, recording.file, recording.size, recording.content_type)


class WaveformView(APIView):
    @operation("recordings_waveform", Waveform, query=view.Passage)
    def get(self, request: Request, id: int) -> Response:
        """The waveform of up to ten minutes of a recording."""
        recording, asked = _recording_of(request, id), query_of(request, view.Passage)
        if not 0 <= asked.begin <= asked.end <= asked.begin + _LONGEST_WAVEFORM:
            raise InvalidError("ask for a stretch of at most ten minutes, in milliseconds")
        first, peaks = asked.begin // PEAK_MS, b""
        if recording.peaks:
            with open_kept(recording.peaks) as stream:
                stream.seek(first)
                peaks = stream.read(-(-asked.end // PEAK_MS) - first)
        return reply(Waveform(bool(recording.peaks), first * PEAK_MS, PEAK_MS, list(peaks)))


class SentenceSoundView(APIView):
    @operation("sentences_sound", view.SentenceSound)
    def get(self, request: Request, id: int) -> Response:
        """Where the sentence can be heard. Its times are in its comments and in MISC."""
        return reply(view.sound_of(user_of(request), sentence_of(request, id)))


class SpeechView(APIView):
    @operation("treebanks_speech", view.Speech)
    def get(self, request: Request, id: int) -> Response:
        """Whether the treebank has sound and glosses, and who speaks in it."""
        return reply(view.speech_of(user_of(request), treebank_of(request, id)))


ROUTES = [
    path("treebanks/<int:id>/recordings/", RecordingsView.as_view()),
    path("treebanks/<int:id>/speech/", SpeechView.as_view()),
    path("recordings/<int:id>/", RecordingView.as_view()),
    path("recordings/<int:id>/file/", RecordingFileView.as_view()),
    path("recordings/<int:id>/waveform/", WaveformView.as_view()),
    path("sentences/<int:id>/sound/", SentenceSoundView.as_view()),
]
