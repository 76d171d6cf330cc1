import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from annotator.backup.archive import Archive
from annotator.backup.joining import add_project
from annotator.backup.saving import write_project
from annotator.storage.models import Block
from tests.platform.people import run_jobs, sentence_ids
from tests.samples import tabbed
from tests.sounds import wav
from treewright.media_hosts import origins


def spoken(number, speaker, *comments):
    at = 1000 * number
    return tabbed(
        "\n".join([f"# sent_id = s{number}", f"# speaker_id = {speaker}", *comments])
        + f"""
        1 ŋu _ NOUN _ _ 2 nsubj _ AlignBegin={at}|AlignEnd={at + 300}
        2 bo _ VERB _ _ 0 root  _ AlignBegin={at + 300}|AlignEnd={at + 800}"""
    )


TALK = spoken(0, "Ama", "# newdoc id = Dog story") + spoken(1, "Kofi") + spoken(2, "Ama")


def sends(person, treebank, name, content):
    file = SimpleUploadedFile(name, content)
    return person.client.post(f"/api/v1/treebanks/{treebank.pk}/recordings/", {"file": file})


def test_a_recording_is_matched_by_name_and_has_a_waveform(lead, treebank):
    lead.imports(treebank, TALK)
    middle = sentence_ids(treebank)[1]
    listed = lead.get(f"treebanks/{treebank.pk}/recordings/")
    assert listed["unheard"] == [{"document": "Dog story", "wanted": "Dog story", "sentences": 3}]
    (recording,) = sends(lead, treebank, "tape 7.WAV", wav(3, [(1000, 1300)])).json()["recordings"]
    assert (recording["sentences"], recording["duration"]) == (0, 3000)
    lead.ask("put", f"recordings/{recording['id']}/", {"name": "dog_STORY.wav"})
    sound = lead.get(f"sentences/{middle}/sound/")
    assert [medium["recording"] for medium in sound["media"]] == [recording["id"]]
    assert (sound["before"], sound["after"]) == (
        {"begin": 0, "end": 800},
        {"begin": 2000, "end": 2800},
    )
    run_jobs()
    peaks = lead.get(f"recordings/{recording['id']}/waveform/?begin=900&end=1400")["peaks"]
    assert (len(peaks), max(peaks[:20]), max(peaks[80:]), peaks[50] > 200) == (100, 0, 0, True)
    lead.ask("delete", f"recordings/{recording['id']}/")
    assert not Block.objects.filter(file__startswith="recordings/").exists()


@pytest.mark.one_database
@pytest.mark.parametrize("format", ["FLAC", "OGG", "MP3"])
def test_compressed_sound_keeps_its_times(lead, treebank, format):
    content = wav(12, [(11_000, 11_200)], 44_100, format)
    (recording,) = sends(lead, treebank, "a.bin", content).json()["recordings"]
    run_jobs()
    peaks = lead.get(f"recordings/{recording['id']}/waveform/?begin=10500&end=11500")["peaks"]
    assert abs(10_500 + 5 * peaks.index(max(peaks)) - 11_100) <= 20


def test_it_is_served_in_ranges_to_members_only(lead, treebank, member, stranger):
    content = wav(200, [(0, 200_000)])
    address = "/api/v1/recordings/{id}/file/".format(
        **sends(lead, treebank, "a.wav", content).json()["recordings"][0]
    )
    size, reader = len(content), member("reader").client
    for asked, start, stop in (
        ("1048570-1048580", 1048570, 1048581),
        ("-10", size - 10, size),
        ("2000000-", 2000000, 2000000 + 2**19),
        (f"{size - 5}-{size + 5}", size - 5, size),
    ):
        part = reader.get(address, HTTP_RANGE=f"bytes={asked}", HTTP_ACCEPT="audio/*")
        assert (part.status_code, part["Content-Type"]) == (206, "audio/wav")
        assert part["Content-Range"] == f"bytes {start}-{stop - 1}/{size}"
        assert part.content == content[start:stop]
    assert reader.get(address, HTTP_RANGE=f"bytes={size}-").status_code == 416
    assert b"".join(reader.get(address).streaming_content) == content
    treebank.project.public = True
    treebank.project.save()
    assert stranger.get(address).status_code == 401


def test_what_is_no_sound_or_too_large_is_refused(lead, treebank, monkeypatch):
    for content, cause in (
        (b"<html>a page</html>", "a.wav: this is not a sound or video file"),
        (b"", "not a sound or video file"),
        (b"RIFF\0\0\0\0WAVEnothing of the kind", "damaged"),
        (wav(0), "empty"),
        (wav(1, format="AIFF"), "browsers cannot play this"),
    ):
        refusal = sends(lead, treebank, "a.wav", content)
        assert (refusal.status_code, cause in refusal.json()["message"]) == (400, True), cause
    monkeypatch.setenv("TREEWRIGHT_MAX_UPLOAD_BYTES", "1000")
    refusal = sends(lead, treebank, "a.wav", wav(1))
    assert refusal.status_code == 413
    assert "a.wav: over the limit of 1,000 upload bytes" in refusal.json()["message"]
    assert not Block.objects.exists()


def test_an_address_is_played_only_from_a_host_that_is_allowed(lead, treebank, settings):
    lead.imports(
        treebank, spoken(0, "Ama", "# sound_url = https://Sound.example/a/Dogs%201.WAV?v=2")
    )
    asked = f"sentences/{sentence_ids(treebank)[0]}/sound/"

    def policy():
        return Client().get("/api/v1/session/")["Content-Security-Policy"]

    sound = lead.get(asked)
    assert (sound["media"], sound["refused_host"]) == ([], "https://sound.example")
    assert "media-src 'self';" in policy()
    settings.MEDIA_ORIGINS = origins(["sound.example"])
    assert lead.get(asked)["media"][0]["address"].startswith("https://Sound.example/a/")
    assert "media-src 'self' https://sound.example;" in policy()
    assert policy().count("sound.example") == 1
    sends(lead, treebank, "dogs 1.flac", wav(1, format="FLAC"))
    assert [medium["name"] for medium in lead.get(asked)["media"]] == ["dogs 1.flac"]
    with pytest.raises(Exception, match="TREEWRIGHT_MEDIA_HOSTS"):
        origins(["*; script-src *"])


def test_speakers_are_listed_filtered_and_searched(lead, treebank):
    lead.imports(treebank, TALK)
    speakers = lead.get(f"treebanks/{treebank.pk}/speech/")["speakers"]
    assert [(one["name"], one["sentences"]) for one in speakers] == [("Ama", 2), ("Kofi", 1)]
    rows = lead.get(f"treebanks/{treebank.pk}/sentences/?speaker=Ama")["results"]
    assert [(row["name"], row["speaker"]) for row in rows] == [("s0", "Ama"), ("s2", "Ama")]
    search = 'search/?query=pattern {X[upos=VERB]}&metadata=speaker_id = "Kofi"'
    (match,) = lead.get(f"projects/{treebank.project_id}/{search}")["results"]
    assert "AlignBegin=1300" in match["spoken"]["words"][1]["misc"]


def test_a_project_file_brings_its_recordings_along(lead, treebank):
    lead.imports(treebank, TALK)
    sends(lead, treebank, "Dog story.wav", content := wav(3, [(0, 500)]))
    run_jobs()
    write_project(file := io.BytesIO(), treebank.project_id)
    add_project(Archive(file, "project.zip"))
    copy = type(treebank).objects.exclude(pk=treebank.pk).get()
    lead.user.is_superuser = True
    (medium,) = lead.get(f"sentences/{sentence_ids(copy)[0]}/sound/")["media"]
    lead.ask("delete", f"recordings/{treebank.recordings.get().pk}/")
    assert b"".join(lead.client.get(medium["address"]).streaming_content) == content
    assert any(lead.get(f"recordings/{medium['recording']}/waveform/?begin=0&end=500")["peaks"])


@pytest.mark.one_database
def test_the_spoken_treebanks_come_back_byte_for_byte(lead, treebank, corpora):
    paths = sorted((corpora / "spoken").rglob("*.conllu"))
    texts = [path.read_bytes() for path in paths]
    for text in texts:
        lead.imports(treebank, text)
    assert lead.exports(treebank).encode() == b"".join(texts)
