"""What frames and actions cost, against the commit that `$EARLIER` names."""

from collections.abc import Callable, Iterator
import os
from pathlib import Path
from statistics import median
import subprocess
from tempfile import TemporaryDirectory
import time

from demo.instance import CHECKOUT, INTEGRATION

from .bench import Bench, running
from .figure import Figure
from .side_by_side import RECORDING, compare, on_one_core

# The actions of two copies of the same commit differ by up to this much.
_TARGET = 1.05
_CALLS = 200
# Each takes a number, and returns data that changes the LEDs whenever that number does.
_ACTIONS: dict[str, Callable[[int], dict[str, object]]] = {
    "light.turn_on": lambda turn: {"brightness": 50 + turn % 2 * 10},
    "led_drivers.show_text": lambda turn: {"text": str(turn)},
    "led_drivers.set_pixels": lambda turn: {
        "pixels": [{"index": turn % 100}],
        "clear": True,
    },
    "led_drivers.show_progress": lambda turn: {"value": 7 * turn % 100},
    "led_drivers.show_entity": lambda turn: {"source": f"sensor.room_{turn % 2}"},
    "led_drivers.notify": lambda turn: {"text": str(turn), "id": "one", "hold": True},
    "led_drivers.set_page": lambda turn: {"page": "One", "text": str(turn)},
}


def measure() -> Iterator[Figure]:
    """Run this checkout and that commit side by side."""
    if not (commit := os.environ.get("EARLIER")):
        yield Figure("Against an earlier commit", "skipped: EARLIER names none")
        return
    with TemporaryDirectory() as folder:
        earlier = _integration_of(commit, Path(folder))
        with running() as now, running(integration=earlier) as then:
            yield from _actions((now, then), commit)
        with on_one_core(), running() as now, running(integration=earlier) as then:
            yield from _frames((now, then), commit)


def _integration_of(commit: str, folder: Path) -> Path:
    path = INTEGRATION.relative_to(CHECKOUT)
    archive = subprocess.check_output(["git", "archive", commit, path], cwd=CHECKOUT)  # noqa: S607
    subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)  # noqa: S607
    return folder / path


def _actions(both: tuple[Bench, Bench], commit: str) -> Iterator[Figure]:
    light = "light.wb9900m_0"
    for bench in both:
        bench.add("wb9900m")
        for room in range(2):
            bench.post(f"/api/states/sensor.room_{room}", state=str(20 + room))
    time.sleep(RECORDING)
    for action, data_for in _ACTIONS.items():
        for bench in both:
            bench.call("led_drivers.dismiss", light)
            effect = "pages" if action.endswith("set_page") else "off"
            bench.call("light.turn_on", light, effect=effect)
        times: dict[Bench, list[float]] = {bench: [] for bench in both}
        for turn in range(_CALLS):
            for bench in both:
                data = {"entity_id": light, **data_for(turn)}
                answer = bench.ask("act", action=action, data=data)
                times[bench].append(answer["seconds"])
        now, then = (median(times[bench]) * 1000 for bench in both)
        yield Figure(
            f"`{action}` to first byte, against {commit}",
            f"{now / then:.2f}x: median {now:.2f} ms against {then:.2f}",
            f"{_TARGET}x",
            now / then <= _TARGET,
        )


def _frames(both: tuple[Bench, Bench], commit: str) -> Iterator[Figure]:
    for chip, effects in ("c7600", ["rainbow", "fire"]), ("wb9900m", ["plasma"]):
        for bench in both:
            bench.clear()
            bench.add(chip, pixels=300)
        time.sleep(RECORDING)
        for effect in effects:
            for bench in both:
                bench.animate(f"{chip}_0", effect)
            work = f"The process with `{effect}` on a {chip}, against {commit}"
            yield compare(work, both, _TARGET, timed=False)
