"""Run the parts named on the command line, or all."""

import argparse
import platform
import sys

import numpy as np

from homeassistant.const import __version__ as ha_version

from . import (
    canvas,
    card,
    earlier,
    frame_loop,
    frames,
    home_assistant,
    indicators,
    musl,
    network,
    pictures,
    realtime,
    screens,
    simulators,
    two_wire,
)

PARTS = {
    "musl": musl.measure,
    "frames": frames.measure,
    "frame-loop": frame_loop.measure,
    "two-wire": two_wire.measure,
    "simulators": simulators.measure,
    "canvas": canvas.measure,
    "home-assistant": home_assistant.measure_speed,
    "screens": screens.measure,
    "indicators": indicators.measure,
    "card": card.measure,
    "realtime": realtime.measure,
    "network": network.measure,
    "pictures": pictures.measure,
    "earlier": earlier.measure,
    "memory": home_assistant.measure_memory,
}


def main() -> int:
    """Print a table, and return 1 if a target was missed."""
    parser = argparse.ArgumentParser(prog="scripts/benchmark")
    parser.add_argument("parts", nargs="*", choices=PARTS)
    parts = parser.parse_args().parts or PARTS
    print(
        f"Python {platform.python_version()}, numpy {np.__version__},",
        f"Home Assistant {ha_version}, {platform.machine()}, {musl.c_library()}\n",
    )
    print("| Work | Measured | Target | |\n| --- | --- | --- | --- |")
    missed = False
    for part in parts:
        for work, measured, target, met in PARTS[part]():
            verdict = {True: "met", False: "MISSED", None: ""}[met]
            print(f"| {work} | {measured} | {target} | {verdict} |", flush=True)
            missed |= met is False
    return int(missed)


sys.exit(main())
