"""A scene of a device's entities brings back what it showed."""

from itertools import count
import json

from PIL import Image
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.helpers import entity_registry as er
from tests.rig import ROOT, refused

SAMPLE = ROOT / "tests/stored/history/v1_c8620.json"
BATCHES = ROOT / "tests/stored/history/v3.json"
LONG = "".join(f"{number} " for number in range(100)).strip()
NUMBERS = count(1000)
PAIRS = [
    (("show_image", {"path": "www/a.png"}), ("show_image", {"path": "www/b.png"})),
    (("set_pixels", {"pixels": ["#.#"]}), ("set_pixels", {"pixels": [".#."]})),
    (("show_graph", {"values": [1, 3]}), ("show_progress", {"value": 5})),
    (("show_progress", {"value": 100 / 3}), ("show_graph", {"values": [1, 3]})),
    (
        ("show_text", {"text": "Hi", "font": "small"}),
        ("show_text", {"text": "No", "font": "large", "scroll_speed": 50}),
    ),
]


async def push_out(rig):
    """Show more new drawings than the history keeps."""
    for _ in range(101):
        await rig.call("show_graph", values=[next(NUMBERS), 0])
    await rig.advance(1)


@pytest.mark.parametrize("restart", [False, True])
@pytest.mark.parametrize(("first", "second"), PAIRS)
async def test_content_comes_back(home, www, first, second, restart):
    Image.linear_gradient("L").save(www / "a.png")
    Image.radial_gradient("L").save(www / "b.png")
    desk = home.desk
    await desk.show(first[0], **first[1])
    before = desk.pixels
    await home.snapshot("was", desk.light)
    await desk.show(second[0], **second[1])
    assert desk.pixels != before
    if restart:
        await desk.restart(meanwhile=(www / "a.png").unlink)
    await home.restore("was")
    assert desk.pixels == before


async def test_text_longer_than_a_state_comes_back_whole(home, disk):
    await home.desk.show("show_text", text=LONG)
    await home.snapshot("was", home.desk.light)
    await home.desk.show("show_text", text="No")
    await home.restore("was")
    await home.desk.advance(2)
    assert disk.data(home.desk)["lights"]["main"]["contents"]["text"]["text"] == LONG


async def test_the_history_is_bounded_and_a_running_bar_is_not_in_it(matrix):
    await matrix.show("set_pixels", pixels=["#"])
    code = matrix.value("text.content_code")
    for number in range(1, 101):
        await matrix.call("show_progress", value=number)
        await matrix.call("show_graph", values=[number])
    await matrix.set("text.content_code", code)
    await matrix.advance(1)
    assert matrix.shown.sum() == 255
    await push_out(matrix)
    before = matrix.pixels
    with refused("content_unknown"):
        await matrix.set("text.content_code", code)
    assert matrix.pixels == before


@pytest.mark.parametrize("code", ["", "hello", "00000000 - 00000000", "- e% 00000000"])
async def test_a_made_up_code_changes_nothing(matrix, code):
    await matrix.show("set_pixels", pixels=["#"])
    with refused("content_unknown"):
        await matrix.set("text.content_code", code)
    assert matrix.shown.sum() == 255


async def test_a_damaged_history_costs_only_itself(matrix, hass, disk, caplog):
    for row in "#", ".#":
        await matrix.show("set_pixels", pixels=[row])
    before = matrix.pixels
    await matrix.restart(
        lambda: disk.edit(matrix, ".earlier/1", lambda file: file.update(data=[]))
    )
    assert matrix.pixels == before
    assert "starts afresh" in caplog.text
    await hass.config_entries.async_remove(matrix.entry.entry_id)
    assert not [key for key in disk.files() if matrix.entry.entry_id in key]


async def test_stored_batches_and_scene_codes_open_whole(bench, hass, disk):
    """The sample's scene is not loaded, and names the first of its codes."""
    stored = json.loads(await hass.async_add_executor_job(BATCHES.read_text))
    entry = MockConfigEntry(domain="led_drivers", **stored["entry"])
    entry.add_to_hass(hass)
    disk.plant(stored["files"])
    er.async_get(hass).async_get_or_create(
        "scene", "homeassistant", "1", suggested_object_id="was"
    )
    assert await hass.config_entries.async_setup(entry.entry_id)
    rig, looks = bench.watch(entry), [*stored["shown"].items()]
    for number, (code, shown) in enumerate([*looks, looks[0]]):
        if number == len(looks):
            await push_out(rig)
        await rig.set("text.content_code", code)
        await rig.advance(1)
        assert rig.shown.tobytes().hex() == shown


async def test_stored_history_and_notifications_open_whole(bench, hass, disk):
    """The sample holds both as once stored. Never edit it."""
    stored = json.loads(await hass.async_add_executor_job(SAMPLE.read_text))
    entry = MockConfigEntry(domain="led_drivers", **stored["entry"])
    entry.add_to_hass(hass)
    disk.plant({store["key"]: store for store in stored["stores"]})
    assert await hass.config_entries.async_setup(entry.entry_id)
    rig = bench.watch(entry)
    await rig.call("notify", id="gone", priority="high")
    for name in "alarm", "job":
        assert rig.shown.tobytes().hex() == stored["shown"][name]
        await rig.call("dismiss", id=name)
    await rig.set("text.content_code", stored["code"])
    assert rig.shown.tobytes().hex() == stored["shown"]["code"]
