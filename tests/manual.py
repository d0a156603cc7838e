"""The manual's pages, and a house in which their examples run."""

from datetime import timedelta
import re

from homeassistant.core import Context
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.script import Script, async_validate_actions_config
from homeassistant.util import dt as dt_util
from homeassistant.util.yaml import parse_yaml

from .canvas_rig import join, panels
from .entity_view import coming
from .house import OUTSIDE, add
from .rig import ROOT, set_up_scenes

README = ROOT / "README.md"
PAGES = {page: page.read_text() for page in [README, *ROOT.glob("docs/**/*.md")]}
RECIPES = sorted(ROOT.glob("docs/recipes/*.md"))

_ROWS_OF_32 = {"matrix_width": 32, "serpentine": False}
_PANEL = "c7600", _ROWS_OF_32, {"pixel_count": 32 * 16, "power_limit": 0}
_DIGITS = {"wiring": "seven_segment", "digit_count": 4, "colon_leds": "G5S1-2"}
# The chip, the options and the fields of each device that the manual names.
DEVICES = {
    "desk": ("wb9900m", None, {}),
    "shelf": ("c7600", None, {"pixel_count": 60, "power_limit": 0}),
    "bedside": ("c8620", None, {}),
    "stairs": ("c7600", None, {"pixel_type": "ws2812b"}),
    "kitchen": _PANEL,
    "wall": _PANEL,
    "board": ("c7600", None, {"pixel_count": 12}),
    "dryer": ("c8620", _DIGITS, {"rows": 6}),
    "bedroom": ("wb9900m", None, {}),
}
BATTERY = {"device_class": "battery", "unit_of_measurement": "%"}
STATES = {
    "sensor.outside": ("2.0", OUTSIDE),
    "sensor.inside": ("21.4", OUTSIDE),
    "sensor.car": ("65", BATTERY),
    "lock.back_door_lock": ("locked", {}),
    "binary_sensor.kitchen_window": ("off", {"device_class": "window"}),
    "binary_sensor.cellar_leak": ("off", {"device_class": "moisture"}),
    "input_select.program": ("Eco", {}),
}
_CENTS = [19, 18, 19, 23, 29, 37, 41, 38, 32, 27, 23, 21]
_CENTS += [19, 17, 15, 14, 14, 17, 24, 33, 36, 31, 26, 22]
_DEGREES = [2, 3, 5, 6, 7, 7, 6, 5, 4, 4, 3, 3, 2, 2, 1, 1, 1, 1, 2, 3, 4, 5, 6, 7]


class Garden(coming.Sky):
    _attr_name = "Garden"
    native_temperature = _DEGREES[0]


def examples_of(page):
    return re.findall(r"```yaml\n(.*?)```", PAGES[page], re.DOTALL)


def lights_in(example):
    return {*re.findall(r"light\.(?!turn_)\w+", example)}


async def add_lights(bench, example):
    """Add the lights that an example names, and return the rig of a chip of each."""
    rigs = {}
    for light in sorted(lights_in(example)):
        name = light.removeprefix("light.")
        if name == "sign":
            rigs[light] = (await join(bench, await panels(bench, 4))).members[-1]
        else:
            chip, options, fields = DEVICES[name]
            rigs[light] = await bench.add(chip, options, name=name.title(), **fields)
    return rigs


async def add_entities(hass):
    """Add the entities that the examples follow, under their ids in the demo."""
    await set_up_scenes(hass)
    for entity_id, (state, attributes) in STATES.items():
        hass.states.async_set(entity_id, state, attributes)
    prices = coming.records([cents / 100 for cents in _CENTS])
    hass.states.async_set(
        "sensor.electricity_price", prices[0]["value"], {"prices": prices}
    )
    rain = [0, 0, 0, 0, 1, 4, 5, 2]
    await add(hass, "weather", Garden(hourly=coming.hours(_DEGREES, rain)))
    end = dt_util.utcnow() + timedelta(minutes=15)
    running = {"duration": "0:15:00", "finishes_at": end.isoformat()}
    hass.states.async_set("timer.tea", "active", running)


async def run(hass, example):
    steps = cv.SCRIPT_SCHEMA(parse_yaml(example))
    steps = await async_validate_actions_config(hass, steps)
    await Script(hass, steps, "Example", "test").async_run(context=Context())
