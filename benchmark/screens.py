"""What a screen costs the whole process: still, with a moving part, and when busy."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from .bench import Bench, running
from .figure import Figure
from .frame_loop import in_turn

_LIGHT = "light.c7600_0"
_SENSORS = [f"sensor.room_{number}" for number in range(16)]
_TEMPERATURE = {"device_class": "temperature", "unit_of_measurement": "°C"}
_READINGS = [{"source": sensor} for sensor in _SENSORS]


def measure() -> Iterator[Figure]:
    """Measure the three costs on 64x32 pixels, which have room for 16 readings."""
    with running() as bench:
        for sensor in _SENSORS:
            bench.post(f"/api/states/{sensor}", state="21.5", attributes=_TEMPERATURE)
        bench.add("c7600", pixels=64 * 32, wiring={"power_limit": 0}, matrix_width=64)
        for part in _still, _moving, _changing:
            yield from part(bench)


def _grid(parts: list[dict[str, str]], columns: int) -> dict[str, Any]:
    starts = range(0, len(parts), columns)
    return {"rows": [{"columns": parts[at : at + columns]} for at in starts]}


def _traffic(bench: Bench, content: dict[str, Any], probe: str, **more: object) -> Any:
    bench.call("led_drivers.show", _LIGHT, **content)
    return bench.ask(probe, after=1.5, timed=False, **more)


def _still(bench: Bench) -> Iterator[Figure]:
    # What the start has left to do would count against whichever comes first.
    _traffic(bench, _grid(_READINGS, 4), "traffic", seconds=10)
    screen, picture = (
        _traffic(bench, content, "traffic", seconds=20)
        for content in (_grid(_READINGS, 4), {"pixels": ["#.#"]})
    )
    yield Figure(
        "A still screen of 16 parts against a still picture, 20 s",
        " against ".join(
            f"{each['transfers']} transfers and {each['cpu_seconds'] * 1000:.0f} ms"
            for each in (screen, picture)
        ),
        "as many transfers",
        screen["transfers"] <= picture["transfers"],
    )


def _moving(bench: Bench) -> Iterator[Figure]:
    def per_frame(content: dict[str, Any]) -> float:
        traffic: dict[str, float] = _traffic(bench, content, "traffic", seconds=2)
        return traffic["cpu_seconds"] / traffic["transfers"]

    for name, part in (
        ("`plasma`", {"effect": "plasma"}),
        ("scrolling text", {"text": "A message that is far too long to stand still"}),
    ):
        alone, among = in_turn(
            partial(per_frame, part),
            partial(per_frame, _grid([part, *_READINGS[:3]], 2)),
        )
        yield Figure(
            f"A frame with {name} among three readings, against it alone",
            f"{among / alone:.2f}x: {among * 1e6:.0f} µs against {alone * 1e6:.0f}",
            "1.2x",
            among / alone <= 1.2,
        )


def _changing(bench: Bench) -> Iterator[Figure]:
    def load(parts: int, sensors: int) -> float:
        content = _grid(_READINGS[:parts], 4)
        # The first changes show at once, so the measurement begins after them.
        _traffic(bench, content, "changing", sensors=_SENSORS[:sensors], seconds=1)
        traffic: dict[str, float] = bench.ask(
            "changing", sensors=_SENSORS[:sensors], seconds=4, timed=False
        )
        return traffic["cpu_seconds"] / traffic["seconds"]

    sixteen, same_house, quiet_house = in_turn(
        partial(load, 16, 16), partial(load, 1, 16), partial(load, 1, 1)
    )
    yield Figure(
        "Sixteen parts whose sensors change every second, against one of them",
        f"{sixteen - same_house:.1%} of a core more:"
        f" {sixteen:.1%} against {same_house:.1%}",
        "under 3%",
        sixteen - same_house < 0.03,
    )
    yield Figure(
        "The same, if the other sensors then stand still and cost the recorder nothing",
        f"{sixteen - quiet_house:.1%} of a core more",
    )
