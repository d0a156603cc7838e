"""Compares what two Home Assistants cost, while their frames take turns on one core."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
import os
import random
import signal
import time

from .bench import Bench
from .figure import Figure
from .probe.busy import CORES

# Within this time, the recorder writes down a new device and its entities.
RECORDING = 6
# Frames are rendered in batches, and a round has to hold many of those.
_ROUNDS, _SECONDS = 6, 3

type Traffic = dict[str, float]


@contextmanager
def on_one_core() -> Iterator[None]:
    """Have the processes that are started meanwhile share a core."""
    os.sched_setaffinity(0, {min(CORES)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, CORES)


def compare(
    work: str, benches: tuple[Bench, Bench], target: float, **wire: object
) -> Figure:
    """Return the processor time of the first against that of the second."""
    # Meanwhile, both settle into rendering ahead.
    benches[0].ask("traffic", seconds=1)
    rounds = [_round(benches, wire) for _ in range(_ROUNDS)]
    ratios = [_rate([first]) / _rate([second]) for first, second in rounds]
    first, second = zip(*rounds, strict=True)
    ratio = _rate(first) / _rate(second)
    return Figure(
        work,
        f"{ratio:.2f}x (rounds from {min(ratios):.2f} to {max(ratios):.2f}):"
        f" {_summary(first)}, against {_summary(second)}",
        f"{target}x",
        ratio <= target,
    )


def _round(benches: Sequence[Bench], wire: dict[str, object]) -> list[Traffic]:
    """Count in all at once, so that they meet the same changes in the core's speed."""

    def count(bench: Bench) -> Traffic:
        traffic: Traffic = bench.ask("traffic", seconds=_SECONDS, **wire)
        return traffic

    # A pause starts the beat anew. Otherwise, the same one would always wake first.
    paused = random.choice(benches).process  # noqa: S311
    paused.send_signal(signal.SIGSTOP)
    time.sleep(random.uniform(0.04, 0.1))  # noqa: S311
    paused.send_signal(signal.SIGCONT)
    with ThreadPoolExecutor() as pool:
        return [*pool.map(count, benches)]


def _rate(rounds: Sequence[Traffic], key: str = "cpu_seconds") -> float:
    """Return how much of something there was in each second."""
    return sum(each[key] for each in rounds) / sum(each["seconds"] for each in rounds)


def _summary(rounds: Sequence[Traffic]) -> str:
    return (
        f"{_rate(rounds):.1%} of a core, {_rate(rounds, 'transfers'):.0f} transfers"
        f" and {_rate(rounds, 'page_faults'):.0f} page faults a second"
    )
