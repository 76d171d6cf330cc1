"""Simulated annotators. They share the machine with the site, so they do as little as they can."""

import asyncio
import random
import time
import uuid
from dataclasses import dataclass, field
from typing import Any

import msgspec

STEPS_A_SENTENCE = 5


class _Arc(msgspec.Struct):
    head: int
    label: str


class _Question(msgspec.Struct):
    word: int
    probability: float
    alternatives: list[_Arc]


class _State(msgspec.Struct):
    revision: int
    questions: list[_Question]


@dataclass
class Outcome:
    # Milliseconds, for each decision from when it was due, and for each request from its sending.
    decisions: list[float] = field(default_factory=list)
    requests: list[float] = field(default_factory=list)
    refused: int = 0


class _Annotator:
    def __init__(self, port: int, token: str, outcome: Outcome) -> None:
        self.port, self.token, self.outcome = port, token, outcome

    async def work(self, sentences: list[int], due: list[float], done: int, until: float) -> None:
        """The first sentence gets `done` decisions fewer, or all would move on in one second."""
        self.reader, self.writer = await asyncio.open_connection("127.0.0.1", self.port)
        for number, moment in enumerate(due, done):
            if time.monotonic() > until:
                break
            path = f"sentences/{sentences[number // STEPS_A_SENTENCE]}/"
            if number == done or number % STEPS_A_SENTENCE == 0:
                await asyncio.sleep(moment - 1 - time.monotonic())
                state = await self._ask(path)
            await asyncio.sleep(moment - time.monotonic())
            state = await self._ask(f"{path}steps/", msgspec.json.encode(_decision(state)))
            self.outcome.decisions.append(1000 * (time.monotonic() - moment))
        self.writer.close()

    async def _ask(self, path: str, body: bytes = b"") -> _State:
        """What is refused is sent again, as a browser does."""
        request = (
            f"{'POST' if body else 'GET'} /api/v1/{path} HTTP/1.1\r\nHost: 127.0.0.1\r\n"
            f"Authorization: Bearer {self.token}\r\nContent-Type: application/json\r\n"
            f"Content-Length: {len(body)}\r\n\r\n"
        ).encode()
        for _ in range(20):
            began = time.monotonic()
            self.writer.write(request + body)
            head = (await self.reader.readuntil(b"\r\n\r\n")).lower()
            size = int(head.partition(b"content-length:")[2].split()[0])
            content, status = await self.reader.readexactly(size), head.split()[1]
            self.outcome.requests.append(1000 * (time.monotonic() - began))
            if status != b"503":
                assert status == b"200", content
                return msgspec.json.decode(content, type=_State)
            self.outcome.refused += 1
            await asyncio.sleep(random.uniform(1, 3))
        raise TimeoutError(f"{path} was refused twenty times")


def _decision(state: _State) -> dict[str, Any]:
    """The second alternative of the least sure word."""
    asked = [question for question in state.questions if len(question.alternatives) > 1]
    question = min(asked, key=lambda one: one.probability)
    arc = question.alternatives[1]
    choice = {"kind": "arc", "word": question.word, "head": arc.head, "value": arc.label}
    step = {"kind": "decide", "revision": state.revision, "choice": choice, "override": True}
    return step | {"id": str(uuid.uuid4())}


def annotate(
    port: int, tokens: list[str], sentences: list[int], seconds: int, pause: float = 1
) -> Outcome:
    """Each person makes a decision after every `pause`, and stops soon after the `seconds`."""
    outcome, steps, start = Outcome(), round(seconds / pause), time.monotonic() + 2
    each = steps // STEPS_A_SENTENCE + 2

    async def everyone() -> None:
        await asyncio.gather(*(
            _Annotator(port, token, outcome).work(
                [sentences[(n * each + k) % len(sentences)] for k in range(each)],
                [start + pause * (k + n / len(tokens)) for k in range(steps)],
                n % STEPS_A_SENTENCE,
                start + seconds + 5,
            )
            for n, token in enumerate(tokens)
        ))  # fmt: skip

    asyncio.run(everyone())
    return outcome
