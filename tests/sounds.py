"""Sound that tests and benchmarks make for themselves."""

import io
from collections.abc import Iterable

import numpy as np
import soundfile


def wav(
    seconds: float, loud: Iterable[tuple[int, int]] = (), rate: int = 8000, format: str = "WAV"
) -> bytes:
    """Silence, with a tone that swells and fades in each `loud` stretch of milliseconds."""
    samples = np.zeros(round(seconds * rate), np.float32)
    for begin, end in loud:
        at = np.arange(begin * rate // 1000, end * rate // 1000)
        samples[at] = 0.8 * np.sin(at * 2 * np.pi * 440 / rate) * np.hanning(len(at))
    out = io.BytesIO()
    soundfile.write(out, samples, rate, format=format)
    return out.getvalue()
