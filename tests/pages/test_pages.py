"""The effect `pages`, and the actions and entities that steer it."""

from PIL import Image
import pytest

from tests.house import OUTSIDE, look_of
from tests.rig import BLUE, GREEN, RED, WHITE, refused

COLORS = {"red": RED, "lime": GREEN, "blue": BLUE}


@pytest.fixture
async def playlist(strip):
    """Red, green and blue, for two seconds each."""
    for name in COLORS:
        await strip.call("set_page", page=name, effect="off", color=name, duration=2)
    await strip.on(effect="pages")
    await strip.advance(1)
    return strip


async def turns(rig, count):
    """Return the colour in the middle of each of the next pages."""
    seen = []
    for _ in range(count):
        await rig.advance(2, step=0.5)
        seen.append(rig.pixels[0])
    return seen


def names(rig):
    return rig.attribute("options", "select.desk_page")[1:]


async def test_pages_turn_and_write_no_state(playlist, bench, hass_storage, disk):
    assert playlist.pixels[0] == RED
    await playlist.advance(0.1)
    hass_storage.clear()
    disk.written.clear()
    changed = bench.state_changes()
    assert await turns(playlist, 4) == [GREEN, BLUE, RED, GREEN]
    assert (changed, hass_storage, disk.written) == ([], {}, [])


async def test_setting_a_page_turns_no_light_on(strip):
    await strip.call("set_page", page="A", effect="rainbow")
    assert (strip.state().state, strip.peak, names(strip)) == ("off", 0, ["A"])


async def test_setting_a_page_again_leaves_the_rotation_be(playlist):
    await playlist.call("set_page", page="red", effect="off", color="white", duration=2)
    await playlist.advance(0.5)
    assert playlist.pixels[0] == WHITE
    assert await turns(playlist, 3) == [GREEN, BLUE, WHITE]


async def test_removing_the_present_page_goes_on_to_the_next(playlist):
    await turns(playlist, 1)
    for _ in range(2):
        await playlist.call("remove_page", page="lime")
    await playlist.advance(1)
    assert (playlist.pixels[0], names(playlist)) == (BLUE, ["red", "blue"])


async def test_pin_and_button(playlist):
    await playlist.set("select.page", "blue")
    assert await turns(playlist, 2) == [BLUE, BLUE]
    await playlist.call("button.press", "button.desk_next_page")
    await playlist.restart()
    assert await turns(playlist, 2) == [RED, RED]
    assert playlist.value("select.page") == "red"

    await playlist.call("remove_page", page="red")
    assert playlist.value("select.page") == "rotate"
    await playlist.call("button.press", "button.desk_next_page")
    await playlist.advance(1)
    assert playlist.pixels[0] == BLUE
    await playlist.set("select.page", "blue")
    await playlist.set("select.page", "rotate")
    assert await turns(playlist, 2) == [GREEN, BLUE]


async def test_the_button_starts_the_pages(playlist):
    await playlist.off()
    await playlist.advance(3)
    await playlist.call("button.press", "button.desk_next_page")
    await playlist.advance(1)
    assert playlist.pixels[0] == RED


async def test_lifetime_drops_a_page_that_is_not_kept_up(wide, freezer):
    await wide.on(effect="clock")
    clock = wide.pixels
    await wide.on(effect="pages")
    assert wide.pixels == clock
    for text in "12":
        await wide.call("set_page", page="Bus", text=text, lifetime="5 s")
        await wide.advance(4)
        assert wide.pixels == await look_of(wide, text)
    await wide.advance(2, step=0.5)
    assert (wide.pixels, names(wide)) == (clock, [])

    await wide.call("set_page", page="Bus", text="3", lifetime=5)
    await wide.restart(lambda: freezer.tick(6))
    assert (wide.pixels, names(wide)) == (clock, [])


async def test_a_display_slides_and_long_text_finishes_its_pass(wide):
    await wide.call("set_page", page="A", text="Hi", duration=1)
    await wide.call("set_page", page="B", text="The washing is done", duration=1)
    short = await look_of(wide, "Hi")
    await wide.on(effect="pages", brightness=255)
    before = wide.shown.reshape(8, 32, 3)
    await wide.advance(1)
    await wide.advance(0.1)
    assert (wide.shown.reshape(8, 32, 3)[:6] == before[2:]).all()
    # About 100 columns at 12 a second.
    seconds = 0
    while wide.pixels != short:
        await wide.advance(0.5)
        seconds += 0.5
    assert 8 < seconds < 11


async def test_text_that_grows_long_is_still_seen_whole(wide):
    await wide.call("set_page", page="A", text="Hi", duration=5)
    await wide.call("set_page", page="B", text="B", duration=60)
    second = await look_of(wide, "B")
    await wide.on(effect="pages")
    await wide.advance(4.5)
    await wide.call("set_page", page="A", text="The washing is done", duration=5)
    await wide.advance(7.5, step=0.5)
    assert wide.pixels != second
    await wide.advance(3.5, step=0.5)
    assert wide.pixels == second


async def test_one_still_page_costs_what_a_still_picture_does(wide, hass):
    async def cost():
        await wide.advance(1)
        before = wide.chip.transfers
        await wide.advance(60, step=5)
        timers = [timer for timer in hass.loop._scheduled if not timer.cancelled()]  # noqa: SLF001
        return wide.chip.transfers - before, len(timers)

    await wide.show("show_text", text="Hi")
    await cost()
    plain = await cost()
    await wide.call("set_page", page="A", text="Hi")
    await wide.on(effect="pages")
    assert await cost() == plain


async def test_text_from_an_action_is_no_template(wide):
    await wide.call("set_page", page="A", text="{{1}}")
    await wide.on(effect="pages")
    await wide.restart()
    assert wide.pixels == await look_of(wide, "{{1}}")


async def test_text_that_grows_while_it_scrolls_finishes_its_pass(wide):
    await wide.call("set_page", page="A", text="The washing is done", duration=1)
    await wide.call("set_page", page="B", text="B", duration=60)
    second = await look_of(wide, "B")
    await wide.on(effect="pages")
    await wide.advance(2, step=1)
    await wide.call("set_page", page="A", text="The washing is done " * 2, duration=1)
    await wide.advance(12, step=1)
    assert wide.pixels != second
    await wide.advance(5, step=0.5)
    assert wide.pixels == second


async def test_a_new_duration_holds_for_the_present_page(playlist):
    for duration, color in (60, RED), (2, GREEN):
        await playlist.call(
            "set_page", page="red", effect="off", color="red", duration=duration
        )
        await playlist.advance(2, step=0.5)
        assert playlist.pixels[0] == color


@pytest.mark.parametrize(
    "content", [{"text": "88"}, {"source": "sensor.a", "icon": "none"}]
)
async def test_text_takes_its_pages_palette(wide, put, content, disk):
    await put("sensor.a", "88")
    palette = {"name": "Team", "colors": [BLUE, BLUE]}
    await wide.hass.services.async_call(
        "led_drivers", "save_palette", palette, blocking=True
    )
    page = {"page": "A", "coloring": "palette", "palette": "Team", **content}
    await wide.call("set_page", **page)
    await wide.on(effect="pages")
    await wide.restart()
    assert wide.shown.max(axis=0).tolist() == BLUE
    await wide.advance(2)
    disk.written.clear()
    await wide.call("set_page", **page)
    await wide.advance(2)
    assert disk.written == []


async def test_every_kind_of_page_is_saved_within_two_seconds(wide, www, put, disk):
    Image.linear_gradient("L").save(www / "a.png")
    await put("sensor.outside", "7", **OUTSIDE)
    await wide.hass.services.async_call(
        "led_drivers", "save_palette", {"name": "Team", "colors": [RED, BLUE]}, True
    )
    for number, page in enumerate(
        [
            {"source": "sensor.outside", "decimals": 1, "color": "red"},
            {"text": "A B", "icon": "mdi:sofa", "text_colors": ["red", "blue"]},
            {"icon": "bell"},
            {"path": "www/a.png", "fit": "cover"},
            {"effect": "Clock"},
            {
                "effect": "stripes",
                "palette": "team",
                "speed": 0,
                "direction": "reverse",
            },
            {"effect": "stripes", "colors": "red, lime", "intensity": 9},
        ]
    ):
        await wide.call("set_page", page=number, **page)
    await wide.advance(1.1)
    key = f"led_drivers.{wide.entry.entry_id}.pages"
    saved = disk.files()[key]

    async def each_page():
        looks = []
        for name in names(wide):
            await wide.off()
            await wide.set("select.page", name)
            await wide.on(effect="pages")
            await wide.bench.settle()
            looks.append(wide.shown.tobytes())
        return looks

    before = await each_page()
    assert len(set(before)) == 7
    (www / "a.png").unlink()
    await wide.restart(lambda: disk.plant({key: saved}))
    assert await each_page() == before

    saved["data"]["pages"]["main"][1]["duration"] = "long"
    await wide.restart(lambda: disk.plant({key: saved}))
    assert names(wide) == [*"023456"]
    await wide.hass.config_entries.async_remove(wide.entry.entry_id)
    assert key not in disk.files()


async def test_a_segment_has_pages_of_its_own(playlist):
    await playlist.segment("Left", start=0, length=2)
    await playlist.call("set_page", "light.desk_left", page="A", effect="off")
    await playlist.on("light.desk_left", effect="pages")
    await playlist.advance(1)
    assert playlist.pixels[:3] == [WHITE, WHITE, RED]
    assert playlist.attribute("options", "select.desk_left_page") == ["rotate", "A"]


async def test_a_color_ends_only_pages_that_would_hide_it(playlist):
    await playlist.call("set_page", page="plain", effect="off")
    await playlist.on(rgb_color=BLUE)
    assert playlist.attribute("effect") == "pages"
    await playlist.call("remove_page", page="plain")
    await playlist.on(rgb_color=GREEN)
    assert (playlist.attribute("effect"), playlist.pixels[0]) == ("off", GREEN)


async def test_a_room_skips_lights_that_cannot_show_a_page(home):
    await home.call("set_page", area_id="office", page="A", text="Hi")
    assert names(home.desk) == ["A"]
    assert home.shelf.attribute("options", "select.shelf_page") == ["rotate"]


async def test_bad_input_is_explained_and_changes_nothing(playlist, www):
    Image.linear_gradient("L").save(www / "a.png")
    for fields, error in [
        ({}, "page_needs_one"),
        ({"text": "A", "effect": "off"}, "page_needs_one"),
        ({"text": "A"}, "too_small_for_text"),
        ({"path": "www/a.png"}, "needs_matrix"),
        ({"source": "sensor.typo"}, "source_not_found"),
        ({"effect": "pages"}, "effect_unsuitable"),
        ({"effect": "typo"}, "unknown_effect"),
        ({"effect": "off", "page": " "}, "bad_name"),
        ({"effect": "off", "page": "rotate"}, "page_name_reserved"),
        ({"effect": "off", "duration": 0}, "field_out_of_range"),
    ]:
        with refused(error):
            await playlist.call("set_page", **{"page": "red", **fields})
    assert (playlist.pixels[0], names(playlist)) == (RED, [*COLORS])
    for number in range(29):
        await playlist.call("set_page", page=number, effect="off")
    with refused("too_many_pages"):
        await playlist.call("set_page", page="more", effect="off")
    await playlist.call("set_page", page="red", effect="off")
    assert len(names(playlist)) == 32
