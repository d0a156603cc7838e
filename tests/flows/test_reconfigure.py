"""A form that is opened again starts with what the user sees, and keeps it."""

import pytest

from homeassistant.helpers import device_registry as dr, entity_registry as er
from tests.canvas_rig import join, panels
from tests.rig import BLUE, RED, error_in, suggested

from .check.dialog import Dialog


async def submit(rig, segment=None, /, **changes):
    """Open Reconfigure, change some fields, and return what it started with."""
    flows = rig.hass.config_entries.subentries
    if segment:
        form = await rig.open_subentry("segment", segment)
    else:
        flows = rig.hass.config_entries.flow
        context = {"source": "reconfigure", "entry_id": rig.entry.entry_id}
        form = await flows.async_init(rig.entry.domain, context=context)
    start = form["data_schema"](suggested(form))
    step = await flows.async_configure(form["flow_id"], start | changes)
    assert step.get("reason") == "reconfigure_successful", step["errors"]
    await rig.bench.settle()
    return start


async def use_pencil(rig, light, name):
    device_id = er.async_get(rig.hass).async_get(light).device_id
    dr.async_get(rig.hass).async_update_device(device_id, name_by_user=name)
    await rig.bench.settle()


@pytest.mark.parametrize(
    ("before", "changes"),
    [
        ({"matrix_width": 4}, {"pixel_count": 25, "matrix_width": 5}),
        (
            {"panels_across": 4},
            {"pixel_count": 25, "panels_across": 1, "matrix_width": 5},
        ),
    ],
)
async def test_a_matrix_changes_its_size_in_one_form(bench, before, changes):
    rig = await bench.add("c7600", before | {"gamma": 1}, pixel_count=16)
    await submit(rig, **changes)
    await rig.show("set_pixels", pixels=[{"x": 4, "y": 4, "color": BLUE}])
    assert rig.pixels[24] == BLUE
    assert rig.entry.options["gamma"] == 1
    assert "matrix_width" not in rig.entry.data


@pytest.mark.parametrize("way", ["the check", "the form"])
@pytest.mark.usefixtures("linux")
async def test_a_known_color_order_outlasts_a_change_of_type(bench, way):
    rig = await bench.add("c7600", device="/dev/spidev0.0")
    if way == "the check":
        dialog = await Dialog.start(rig)
        await dialog.choose("red", "green", "strip", "near_end", "right")
    else:
        await submit(rig, color_order="rgb")
    for pixel_type in "ws2812b", "c7600", "ws2812b":
        await submit(rig, device="simulator", pixel_type=pixel_type)
        assert rig.entry.data["color_order"] == "rgb"
    await submit(rig, color_order="auto")
    await rig.on(rgb_color=RED)
    assert rig.pixels[0] == RED


async def test_a_path_that_is_not_listed_is_typed(bench, linux):
    linux.link("/dev/leds", "/dev/i2c-1")
    rig = await bench.add("wb9900m", device="typed", device_path="/dev/leds")
    start = await submit(rig)
    assert (start["device"], start["device_path"]) == ("typed", "/dev/leds")
    assert (await submit(rig, device="/dev/i2c-1"))["device_path"] == "/dev/leds"
    assert (await submit(rig))["device"] == "/dev/i2c-1"


@pytest.mark.parametrize("kind", ["device", "canvas"])
async def test_the_pencil_and_the_form_agree(bench, kind):
    if kind == "device":
        rig = await bench.add("c7600")
    else:
        rig = await join(bench, await panels(bench, 2))
    await use_pencil(rig, rig.light, "Hall")
    assert (await submit(rig, name="Porch"))["name"] == "Hall"
    assert (rig.entry.title, rig.state().name) == ("Porch", "Porch")


async def test_the_pencil_and_a_segments_form_agree(strip):
    light = "light.desk_left"
    await strip.segment("Left", start=0, length=2)
    await use_pencil(strip, light, "Lamp")
    assert (await submit(strip, "Left", length=3))["name"] == "Lamp"
    assert strip.state(light).name == "Lamp"
    await submit(strip, "Lamp", name="End")
    assert strip.state(light).name == "Desk End"


async def test_a_rectangle_that_became_digits_keeps_its_place(bench):
    rig = await bench.add("c8620")
    await rig.segment("Part", x=0, y=2, width=8, height=3)
    await rig.options(wiring="seven_segment")
    await submit(rig, "Part")
    await rig.on("light.desk_part")
    assert rig.shown.any(axis=1).nonzero()[0].tolist() == [2, 3, 4]


async def test_a_segment_in_rows_that_are_not_scanned_is_warned_of(matrix, hass):
    await matrix.set("number.scan_count", 4)
    place = {"x": 0, "y": 3, "width": 2, "height": 2}
    form = await matrix.segment("Low", **place)
    assert error_in(form) == "segment_unscanned"
    assert not matrix.entry.subentries
    again = await hass.config_entries.subentries.async_configure(
        form["flow_id"], {"name": "Low", **place}
    )
    assert again["type"] == "create_entry"
