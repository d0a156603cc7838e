"""What the card's controls are told."""

import pytest

from custom_components.led_drivers.const import DOMAIN
from homeassistant.helpers import entity_registry as er
from tests.rig import BLUE, RED

FONT_WITH_ONE_LETTER = """STARTFONT 2.1
FONT one
SIZE 8 75 75
FONTBOUNDINGBOX 8 2 0 0
CHARS 1
STARTCHAR you
ENCODING 20320
DWIDTH 8 0
BBX 8 2 0 0
BITMAP
FF
81
ENDCHAR
ENDFONT
"""


@pytest.fixture
def follow(watcher):
    """Subscribe, and return a function that gives the details as they stand."""

    async def start(entity_id):
        details = {}

        async def now():
            for news in await watcher.events():
                details.update(news)
            return details

        assert (await watcher.subscribe(entity_id, "card/details"))["success"]
        return now

    return start


async def test_the_lights_effects_come_by_family_and_only_once(watcher, follow, desk):
    effects = (await (await follow(desk.light))())["effects"]
    keys, families = ([each[field] for each in effects] for field in ("key", "family"))
    assert (keys[0], sorted(keys)) == ("off", sorted(desk.attribute("effect_list")))
    assert families == sorted(families, key=families.index)
    assert {"key": "strobe", "family": "signals", "strobes": True} in effects
    await desk.on(brightness=9)
    await desk.advance(11, step=1)
    assert await watcher.events() == []


@pytest.mark.parametrize(
    ("action", "fields", "settings"),
    [
        ("show_effect", {"effect": "off"}, set()),
        ("show_effect", {"effect": "breathe"}, {"speed", "intensity"}),
        ("show_effect", {"effect": "comet"}, {"speed", "intensity", "direction"}),
        ("show_effect", {"effect": "plasma"}, {"speed", "intensity", "palette"}),
        ("show_text", {"text": "Hi"}, set()),
        ("show_text", {"text": "Hi", "coloring": "palette"}, {"palette"}),
    ],
)
async def test_settings_that_have_an_effect(follow, bench, action, fields, settings):
    panel = await bench.add("c7600", {"matrix_width": 8}, pixel_count=64)
    now = await follow(panel.light)
    await panel.show(action, **fields)
    assert set((await now())["settings"]) == settings


async def test_each_palette_has_a_swatch_users_own_too(follow, strip, hass):
    now = await follow(strip.light)
    await strip.show("show_effect", effect="plasma", colors=[RED, "lime", BLUE])
    assert (await now())["own_colors"] == ["#ff0000", "#00ff00", "#0000ff"]
    palette = {"name": "Team", "colors": [BLUE, RED]}
    await hass.services.async_call(DOMAIN, "save_palette", palette, blocking=True)
    await strip.bench.settle()
    swatches = (await now())["palettes"]
    assert set(swatches) == set(strip.attribute("options", "select.desk_palette"))
    assert (swatches["Team"][0], swatches["Team"][-1]) == ("#0000ff", "#ff0000")
    assert swatches["default"] == swatches["nebula"]


async def test_entities_and_segments_are_followed_through_renaming(follow, strip, hass):
    await strip.segment("End", start=6, length=4)
    await strip.segment("Start", start=0, length=2)
    now = await follow(strip.light)
    rename = er.async_get(hass).async_update_entity
    rename("number.desk_effect_speed", new_entity_id="number.pace")
    rename("light.desk_end", new_entity_id="light.tip")
    await strip.bench.settle()
    details = await now()
    assert details["entities"]["speed"] == "number.pace"
    assert [
        (each["entity_id"], each["name"], each["x"], each["width"])
        for each in details["segments"]
    ] == [
        ("light.desk_start", "Start", 0, 2),
        ("light.tip", "End", 6, 4),
    ]


async def test_a_user_is_offered_only_what_they_may_have(
    follow, matrix, hass_admin_user
):
    await matrix.segment("Box", x=1, y=1, width=4, height=5)
    details = await (now := await follow(matrix.light))()
    assert (details["upload_limit"], len(details["segments"])) == (150_000_000, 1)
    assert details["may_control"]
    speed = details["entities"]["speed"]
    readable = {matrix.light: {"read": True}, speed: {"read": True}}
    policy = {"entities": {"entity_ids": readable}}
    hass_admin_user.mock_policy(policy)
    await matrix.on()
    details = await now()
    assert (details["upload_limit"], details["segments"]) == (0, [])
    assert (details["may_control"], details["entities"]["speed"]) == (False, None)


async def test_the_segments_that_cover_a_light_are_named(follow, strip):
    for name, start, length in ("Half", 0, 5), ("Dot", 1, 1), ("End", 8, 2):
        await strip.segment(name, start=start, length=length)
    now = await follow("light.desk_half")
    for light in strip.light, "light.desk_half", "light.desk_end":
        await strip.on(light)
    assert (await now())["covering"] == []
    await strip.on("light.desk_dot")
    assert (await now())["covering"] == ["Dot"]
    await strip.off("light.desk_half")
    assert (await now())["covering"] == []


async def test_letters_that_show_as_boxes_are_named(follow, matrix, www):
    (www / "one.bdf").write_text(FONT_WITH_ONE_LETTER)
    now = await follow(matrix.light)
    for fields, missing in [
        ({"text": "你好 你 é :sun: ☀"}, "你好"),
        ({"text": "你好", "font": "www/one.bdf"}, "好"),
        ({"text": "你 é"}, ""),
    ]:
        await matrix.show("show_text", **fields)
        # The letters are looked at after the text's first frame.
        await matrix.advance(1)
        assert (await now())["missing_letters"] == missing


async def test_the_present_page_comes_at_each_turn(follow, strip):
    for page in "rainbow", "breathe":
        await strip.call("set_page", page=page, effect=page, duration=5)
    now = await follow(strip.light)
    await strip.on(effect="pages")
    assert (await now())["page"] == "rainbow"
    await strip.advance(6, step=1)
    assert (await now())["page"] == "breathe"
    await strip.off()
    assert (await now())["page"] is None


@pytest.mark.parametrize("command", ["card/details", "card/previews", "card/drawing"])
async def test_only_for_users_who_may_read_the_light(
    watcher, strip, hass_admin_user, command
):
    hass_admin_user.mock_policy({"entities": {"entity_ids": {"light.other": True}}})
    answer = await watcher.subscribe(strip.light, command)
    assert answer["error"]["code"] == "unauthorized"


async def test_a_built_in_palette_lends_its_own_colors(follow, strip):
    await strip.show("show_effect", effect="gradient", palette="fire")
    now = await follow(strip.light)
    colors = ["#a00f00", "#f03c00", "#ff7d05", "#ffbe23", "#fff0a0"]
    assert (await now())["built_in_colors"] == colors
