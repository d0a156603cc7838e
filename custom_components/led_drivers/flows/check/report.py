"""The text that an owner can paste into the bug tracker. It is always in English."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Final, NamedTuple

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers.system_info import async_get_system_info
from homeassistant.loader import async_get_loaded_integration

from ... import const as c
from ...lib.chips.c7600 import C7600
from ...lib.hardware import SIMULATOR
from ...lib.transports import transport_type
from ...runtime.config import DeviceConfig
from .causes import SetUp
from .wirings import Wiring

_HOST_FACTS: Final = "arch", "os_version", "installation_type"
_SIZES: Final = c.CONF_PIXEL_COUNT, c.CONF_COLUMNS, c.CONF_ROWS


class Assumption(NamedTuple):
    """One that a right test picture bears out. The check cannot judge the others."""

    bus: str
    # How it begins in docs/protocols.md.
    text: str
    # What would show if it were wrong.
    symptoms: tuple[str, ...]


ASSUMPTIONS: Final = (
    Assumption(
        "i2c",
        "An LED's register is 0x10 + 16 \N{MULTIPLICATION SIGN} "
        "(GRID \N{MINUS SIGN} 1) + (SEG \N{MINUS SIGN} 1)",
        ("scrambled",),
    ),
    Assumption("gpio", "The fields of the display command lie as above", ("dark",)),
    Assumption("gpio", "There is no ninth clock", ("scrambled", "white")),
    Assumption(
        "gpio",
        "The data command's low bits are fixed addressing, a test mode and deferred "
        "update",
        ("dark", "scrambled", "white"),
    ),
    Assumption(
        "spi",
        "The host sends a transfer without pauses, at a steady clock",
        ("flicker", "white"),
    ),
)
WIRED_AS_NAMED: Final = "The LEDs are wired as the outputs are named"


class Outcome(NamedTuple):
    """How a check went."""

    # Each step and its answer, in their order.
    answers: Sequence[tuple[str, str]]
    # The wiring whose test picture was right, or else what was seen instead.
    result: Wiring | str


async def async_report(
    hass: HomeAssistant, entry: ConfigEntry, set_up: SetUp, outcome: Outcome
) -> dict[str, str]:
    """Return the report, and the address at which it is welcome."""
    integration = async_get_loaded_integration(hass, c.DOMAIN)
    system, (answers, result) = await async_get_system_info(hass), outcome
    config, bus, board = DeviceConfig.of(entry), set_up.bus, set_up.board
    if bus == "spi":
        bus += f", encoding {config.connection.spi_encoding}"
    if (scheme := transport_type(config.connection.device).scheme) not in {"", bus}:
        bus += f", through {scheme}"
    host = f"Raspberry Pi {board.name.removeprefix('PI_')}" if board else "other"
    sizes = {key: entry.data.get(key) for key in _SIZES}
    lines = [
        f"LED Drivers {integration.version}, Home Assistant {system['version']}",
        f"Chip: {config.model}, {_listed(sizes)}",
        f"Bus: {bus}",
        f"Host: {host}, {', '.join(system[key] for key in _HOST_FACTS)}",
        f"Answers: {', '.join(f'{step}={answer}' for step, answer in answers)}",
        f"Result: right with {_listed(result.changes)}"
        if isinstance(result, Wiring)
        else f"Result: not right ({result})",
        *_verdicts(config, set_up, result),
    ]
    return {
        "report": "\n".join(["```text", *lines, "```"]),
        "tracker": f"{integration.issue_tracker}/new?template=wiring_check.yml",
    }


def _listed(values: Mapping[str, object]) -> str:
    return ", ".join(f"{key}={value}" for key, value in values.items() if value)


def _verdicts(
    config: DeviceConfig, set_up: SetUp, result: Wiring | str
) -> Iterator[str]:
    if set_up.bus == SIMULATOR:
        yield "A simulated chip confirms no assumption."
        return
    for bus, text, symptoms in ASSUMPTIONS:
        if bus == set_up.bus and isinstance(result, Wiring):
            yield f"Confirms: {text}."
        elif bus == set_up.bus and result in symptoms:
            yield f"Refutes, unless the wiring is at fault: {text}."
    # Other pixel types, and receivers, have a colour order of their own.
    if isinstance(result, Wiring) and config.chip is C7600:
        is_as_named = result.values[c.CONF_COLOR_ORDER] == "rgb"
        yield f"{'Confirms' if is_as_named else 'Refutes'}: {WIRED_AS_NAMED}."
