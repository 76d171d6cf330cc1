import io

from django.core.files.uploadedfile import SimpleUploadedFile

from annotator.recordings.actions import add_recordings
from tests.platform.routes import Row, sentence, treebank
from tests.sounds import wav


def file(w):
    return {"file": SimpleUploadedFile("sample.wav", wav(0.1))}


def recording(w):
    return add_recordings(w.lead.user, w.treebank, [("sample.wav", io.BytesIO(wav(0.1)))])[0].pk


ROWS = [
    Row("recordings_list", "reader", treebank),
    Row("recordings_create", "lead", treebank, file, format="multipart"),
    Row("recordings_rename", "lead", recording, {"name": "other.wav"}),
    Row("recordings_delete", "lead", recording),
    Row("recordings_file", "reader", recording),
    Row("recordings_waveform", "reader", recording, query={"begin": 0, "end": 50}),
    Row("sentences_sound", "reader", sentence),
    Row("treebanks_speech", "reader", treebank),
]
