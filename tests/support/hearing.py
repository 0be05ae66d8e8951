"""Measures the pitch of a WAV recording over time. It follows one square wave at a time."""

import array
import wave
from collections import namedtuple

Note = namedtuple("Note", "start seconds hertz")
EDGE = 1500  # the least rise in two samples that is the edge of a wave


def read_wav(path):
    """The samples, and how many there are in a second."""
    with wave.open(str(path)) as file:
        assert (file.getnchannels(), file.getsampwidth()) == (1, 2)
        return array.array("h", file.readframes(file.getnframes())), file.getframerate()


def length_of(path):
    with wave.open(str(path)) as file:
        return file.getnframes() / file.getframerate()


def rising_edges(samples):
    """The sample at which each wave starts."""
    edges, is_low = [], True
    for at, (before, after) in enumerate(zip(samples, samples[2:])):
        if is_low and after - before > EDGE:
            edges.append(at)
        is_low = after - before <= EDGE if is_low else after - before < -EDGE
    return edges


def notes_of(path, tolerance=0.03):
    """Each run of five waves or more whose periods agree, to within that share and a sample."""
    samples, rate = read_wav(path)
    edges, runs = rising_edges(samples), []
    for start, end in zip(edges, edges[1:]):
        usual = (start - runs[-1][0]) / (len(runs[-1]) - 1) if runs else 0
        if runs and abs(end - start - usual) <= tolerance * usual + 1:
            runs[-1].append(end)
        else:
            runs.append([start, end])
    return [Note(run[0] / rate, (run[-1] - run[0]) / rate,
                 rate * (len(run) - 1) / (run[-1] - run[0])) for run in runs if len(run) > 5]
