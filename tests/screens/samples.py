"""A house, and screens that people would build for it."""

import numpy as np
import yaml

from homeassistant.setup import async_setup_component
from tests.canvas_rig import join
from tests.house import add_panel

SIZES = (8, 8), (16, 12), (32, 8), (32, 16)

_CELSIUS = {"device_class": "temperature", "unit_of_measurement": "°C"}


def _measuring(device_class, unit):
    return {"device_class": device_class, "unit_of_measurement": unit}


HOUSE = {
    "sensor.inside": ("21.5", _CELSIUS),
    "sensor.outside": ("-3.2", _CELSIUS),
    "sensor.bedroom": ("18.0", _CELSIUS | {"icon": "mdi:home"}),
    "sensor.humidity": ("54", _measuring("humidity", "%")),
    "sensor.battery": ("72", _measuring("battery", "%")),
    "sensor.power": ("2750", _measuring("power", "W")),
    "sensor.solar": ("840", _measuring("power", "W")),
    "sensor.co2": ("1240", _measuring("carbon_dioxide", "ppm")),
    "sensor.price": ("0.29", _measuring("monetary", "EUR/kWh")),
    "sensor.cellar": ("unavailable", _CELSIUS),
    "binary_sensor.door": ("on", {"device_class": "door"}),
    "binary_sensor.window": ("off", {"device_class": "window"}),
    "lock.front": ("locked", {}),
    "weather.home": ("rainy", {"temperature": 9, "temperature_unit": "°C"}),
    "timer.pasta": ("paused", {"duration": "0:10:00", "remaining": "0:07:25"}),
}

SCREENS = yaml.safe_load("""
kitchen:
  rows:
    - {effect: clock}
    - columns:
        - source: sensor.outside
          rules: [{below: 0, color: cyan}, {above: 28, color: red, blink: true}]
        - {source: sensor.inside, label: In}
    - {source: sensor.battery, style: gauge}
two temperatures:
  rows: [{source: sensor.inside}, {source: sensor.outside}]
in and out:
  rows: [{source: sensor.inside, label: In}, {source: sensor.outside, label: Out}]
in beside out:
  columns: [{source: sensor.inside, label: In}, {source: sensor.outside, label: Out}]
clock over temperature:
  rows: [{effect: clock}, {source: sensor.inside, color: orange}]
clock beside weather:
  columns: [{effect: clock}, {source: weather.home}]
clock over date:
  rows: [{effect: clock}, {effect: date, color: gold}]
four readings:
  rows:
    - columns: [{source: sensor.inside}, {source: sensor.humidity}]
    - columns: [{source: weather.home}, {source: sensor.battery}]
room climate:
  rows: [{source: sensor.bedroom}, {source: sensor.humidity}]
number over bar:
  rows: [{source: sensor.battery}, {source: sensor.battery, style: gauge}]
air quality:
  rows:
    - source: sensor.co2
      rules: [{above: 1400, color: red}, {above: 1000, color: orange}, {color: lime}]
    - {source: sensor.co2, style: gauge}
energy:
  rows: [{source: sensor.solar, icon: sun}, {source: sensor.power}]
price over graph:
  rows:
    - {source: sensor.price}
    - values: [22, 19, 17, 16, 18, 25, 34, 41, 38, 29, 24, 21, 27, 39, 44, 31]
      rules:
        - {below: 20, color: lime}
        - {above: 35, color: red}
        - {color: gold, brightness: 150}
timer over bar:
  rows: [{source: timer.pasta}, {source: timer.pasta, style: gauge, color: orange}]
status board:
  columns:
    - {source: binary_sensor.door, rules: [{state: "on", color: red}]}
    - {source: binary_sensor.window}
    - {source: lock.front, rules: [{state: locked, color: lime}]}
labelled gauges:
  rows:
    - {source: sensor.battery, style: gauge, label: Car}
    - {source: sensor.humidity, style: gauge, label: Soil}
three gauges:
  rows:
    - {source: sensor.battery, style: gauge}
    - {source: sensor.humidity, style: gauge}
    - {source: sensor.power, style: gauge}
effect beside value:
  columns: [{effect: fire}, {source: sensor.inside}]
text over effect:
  layers: [{effect: plasma}, {text: Hi}]
clock over rain:
  layers: [{effect: rain}, {effect: clock}]
one is unavailable:
  rows: [{source: sensor.inside, label: Up}, {source: sensor.cellar, label: Dn}]
two lines:
  layers: [{text: "Bus\\n7:25", text_colors: [gold, white]}]
title over value:
  rows: [{text: Tea, color: orange}, {source: timer.pasta}]
door with label:
  rows: [{source: binary_sensor.door, label: Back}, {source: lock.front, label: Front}]
icon beside clock:
  columns: [{source: binary_sensor.door}, {effect: clock}]
climate in columns:
  columns: [{source: sensor.inside}, {source: sensor.humidity}]
clock over progress:
  rows: [{effect: clock}, {value: 60, color: dodgerblue}]
value beside graph:
  columns:
    - {source: sensor.inside}
    - {values: [17, 17, 18, 20, 21, 22, 21, 20, 21, 22], style: line, color: cyan}
gauges side by side:
  columns:
    - {source: sensor.battery, style: gauge}
    - {source: sensor.humidity, style: gauge}
    - {source: sensor.power, style: gauge}
number over graph:
  layers:
    - {values: [2, 3, 5, 8, 9, 7, 4, 3, 4, 6, 9, 12, 11, 8, 6, 5], color: lime}
    - {source: sensor.battery}
news over bar:
  rows: [{text: Dishwasher is running}, {value: 35, color: cyan}]
weather with bars:
  rows:
    - {source: weather.home}
    - columns: [{value: 80, color: dodgerblue}, {value: 30, color: gold}]
labelled alone:
  layers: [{source: sensor.inside, label: Den}]
heart beside text:
  columns:
    - {pixels: ["", ".#.#.", "#####", "#####", ".###.", "..#.."], color: red}
    - {text: Mum}
""")


async def add_house(bench):
    # Their icons come with them.
    for domain in "sensor", "binary_sensor", "lock":
        assert await async_setup_component(bench.hass, domain, {})
    for entity_id, state in HOUSE.items():
        bench.hass.states.async_set(entity_id, *state)


async def add_sizes(bench, *, is_color):
    """Return a light of each size, by its columns and rows."""
    if is_color:
        return {
            size: await add_panel(bench, *size, name=f"Panel {size}") for size in SIZES
        }
    small = [await bench.add("c8620", name=f"Small {number}") for number in range(13)]
    rigs = (
        small[0],
        await bench.add("wb9900m"),
        await join(bench, small[1:5]),
        await join(bench, small[5:], name="Wall", panels_across=4),
    )
    return dict(zip(SIZES, rigs, strict=True))


def frame_of(rig, columns, rows):
    """Return the PWM values as the viewer sees them, also on two rows of panels."""
    shown = rig.shown
    if hasattr(rig, "members"):
        shown = np.vstack(np.hsplit(shown, rows // 8))
    return shown.reshape(rows, columns, -1)
