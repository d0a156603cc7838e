"""Damage costs only the damaged part, its file is kept, and the user is told."""

import errno
import json

import pytest

from homeassistant.helpers import issue_registry as ir
from tests.disk import issues, noise
from tests.house import look_of
from tests.inputs import fill_form, last_subentry
from tests.lib.fonts.making import BLOCKY, outline_font
from tests.rig import BLUE, GREEN, RED, refused

NEWER = json.dumps({"version": 99, "data": {"from": "the future"}})


def copy_of(hass, disk):
    """Return the file that the one repair issue names."""
    (issue,) = ir.async_get(hass).issues.values()
    assert issue.translation_key == "saved_file_unreadable"
    return disk.folder / issue.translation_placeholders["copies"].replace("\\", "")


def put_at(*path, value):
    def change(stored):
        for step in ("data", *path[:-1]):
            stored = stored[step]
        stored[path[-1]] = value

    return change


async def save_palette(hass, name):
    palette = {"name": name, "colors": [RED, BLUE]}
    await hass.services.async_call("led_drivers", "save_palette", palette, True)


@pytest.mark.usefixtures("network")
@pytest.mark.parametrize("suffix", [".pages", ".realtime"])
async def test_a_file_of_a_newer_release_is_copied_before_it_is_written(
    strip, hass, disk, suffix
):
    await fill_form(strip)
    await strip.restart(lambda: disk.path(strip, suffix).write_text(NEWER))
    await strip.restart()
    assert disk.path(strip, suffix).read_text() == NEWER
    await strip.call("set_page", page="A", effect="off")
    await strip.call("switch.turn_off", "switch.desk_realtime")
    await strip.restart()
    assert disk.path(strip, suffix).read_text() != NEWER
    assert copy_of(hass, disk).read_text() == NEWER
    await strip.restart(copy_of(hass, disk).unlink)
    assert issues(hass) == []


@pytest.mark.parametrize("text", [NEWER, "[1]", '{"data": 1}'])
async def test_palettes_that_cannot_be_read_are_copied_too(bench, hass, disk, text):
    (disk.folder / "led_drivers.palettes").write_text(text)
    await bench.add("c7600")
    await save_palette(hass, "Team")
    assert copy_of(hass, disk).read_text() == text


async def test_a_file_that_cannot_be_copied_is_not_written(strip, hass, disk):
    disk.error, disk.failing = errno.ENOSPC, "unread"
    await strip.restart(lambda: disk.path(strip, ".pages").write_text(NEWER))
    await strip.call("set_page", page="A", effect="off")
    await strip.reload()
    assert disk.path(strip, ".pages").read_text() == NEWER
    disk.error = None
    await strip.advance(60)
    assert copy_of(hass, disk).read_text() == NEWER
    assert disk.data(strip, ".pages")["pages"]["main"][0]["name"] == "A"


@pytest.mark.parametrize("error", [None, errno.EROFS])
async def test_a_file_that_is_cut_short_keeps_its_pictures(matrix, disk, www, error):
    (www / "a.gif").write_bytes(noise(1, frames=3))
    await matrix.show("show_image", path="www/a.gif")
    await matrix.advance(2)
    start = disk.path(matrix).read_text()[:-9]

    def cut_short():
        disk.path(matrix).write_text(start)
        disk.error = error

    await matrix.restart(cut_short)
    disk.error = None
    await matrix.on()
    await matrix.restart()
    kept = [file.read_text() for file in disk.folder.glob("led_drivers.*.*-*")]
    assert (kept, len(disk.large()), len(issues(matrix.hass))) == ([start], 1, 1)


async def test_one_issue_names_the_copies_that_exist(strip, hass, disk):
    await strip.on()

    def damage():
        for suffix in "", ".pages":
            disk.path(strip, suffix).write_text("{")

    await strip.restart(damage)
    first, second = disk.folder.glob("*.unread-*")
    assert {*str(copy_of(hass, disk).name).split(", ")} == {first.name, second.name}
    first.unlink()
    await strip.advance(300)
    assert copy_of(hass, disk) == second
    second.unlink()
    await strip.advance(300)
    assert issues(hass) == []


async def test_home_assistants_issues_go_with_the_copies_that_they_name(
    strip, hass, disk
):
    """Earlier releases left it to Home Assistant to set a broken file aside."""
    for time in "kept", "gone":
        ir.async_create_issue(
            hass,
            "homeassistant",
            f"storage_corruption_{disk.path(strip).name}_{time}",
            is_fixable=True,
            severity=ir.IssueSeverity.CRITICAL,
            translation_key=time,
            translation_placeholders={
                "corrupt_path": str(disk.path(strip, f".corrupt.{time}"))
            },
        )
    await strip.restart(disk.path(strip, ".corrupt.kept").touch)
    assert issues(hass) == ["kept"]
    await hass.config_entries.async_remove(strip.entry.entry_id)
    assert issues(hass) == []


async def test_one_bad_color_costs_one_palette(bench, hass, disk):
    palettes = {"Good": [RED, BLUE], "Bad": [RED, [1, 2, 999]], "Fine": [RED, GREEN]}
    stored = json.dumps({"version": 1, "data": {"palettes": palettes}})
    (disk.folder / "led_drivers.palettes").write_text(stored)
    strip = await bench.add("c7600")
    names = strip.attribute("options", "select.desk_palette")
    assert names[1:3] == ["Fine", "Good"]
    assert "Bad" not in names
    assert copy_of(hass, disk).read_text() == stored


@pytest.mark.parametrize(
    ("change", "pages", "pin"),
    [
        (put_at("pinned", "main", value=7), "AB", "rotate"),
        (put_at("pinned", value=None), "AB", "rotate"),
        (put_at("pages", "gone", value=7), "AB", "B"),
        (put_at("pages", "main", 0, value=7), "B", "B"),
    ],
)
async def test_one_bad_pin_or_page_costs_only_itself(strip, disk, change, pages, pin):
    for name in "AB":
        await strip.call("set_page", page=name, effect="off")
    await strip.set("select.page", "B")
    await strip.restart(lambda: disk.edit(strip, ".pages", change))
    assert strip.attribute("options", "select.desk_page")[1:] == [*pages]
    assert (strip.value("select.page"), issues(strip.hass)) == (
        pin,
        ["saved_file_unreadable"],
    )


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("effect", "new"),
        ("speed", -1),
        ("contents", {"drawing": {"kind": "new"}}),
        ("contents", {"entity": 1}),
    ],
)
async def test_one_bad_field_of_a_light_costs_only_itself(strip, disk, field, value):
    await strip.on(rgb_color=BLUE, brightness=200)
    before, change = strip.pixels, put_at("lights", "main", field, value=value)
    await strip.restart(lambda: disk.edit(strip, "", change))
    assert (strip.pixels, issues(strip.hass)) == (before, ["saved_file_unreadable"])


async def test_a_bad_source_costs_only_the_binding(strip, disk, put):
    await put("binary_sensor.door", "on")
    await strip.show("show_entity", source="binary_sensor.door", color=BLUE)
    change = put_at("lights", "main", "contents", "entity", "source", value="door")
    await strip.restart(lambda: disk.edit(strip, "", change))
    await strip.on(effect="off")
    assert (strip.pixels[0], issues(strip.hass)) == (BLUE, ["saved_file_unreadable"])


async def test_one_bad_notification_costs_only_itself(strip, disk):
    for name in "red", "blue":
        await strip.call("notify", effect="off", color=name, hold=True, id=name)
    await strip.advance(2)
    first = disk.data(strip)["lights"]["main"]["notifications"]["queue"][0]["id"]
    change = put_at("lights", "main", "notifications", "queue", 0, "content", value=1)
    await strip.restart(lambda: disk.edit(strip, "", change))
    assert strip.pixels[0] == {"red": BLUE, "blue": RED}[first]


@pytest.mark.usefixtures("network")
async def test_one_bad_switch_costs_only_itself(strip, disk):
    await strip.segment("End", start=8, length=2)
    await fill_form(strip, segment=last_subentry(strip))
    await fill_form(strip, "wled")
    for switch in "switch.desk_realtime", "switch.desk_end_realtime":
        await strip.call("switch.turn_off", switch)
    change = put_at("lights", "main", "enabled", value="no")
    await strip.restart(lambda: disk.edit(strip, ".realtime", change))
    assert strip.value("switch.realtime") == "on"
    assert strip.value("switch.end_realtime") == "off"


async def test_one_bad_item_of_the_history_costs_only_itself(strip, disk):
    codes = []
    for row in "#", "##", "###":
        await strip.call("set_pixels", pixels=[row])
        await strip.advance(0.01)
        codes.append(strip.value("text.content_code"))
    change = put_at("drawing", codes[0].split()[1], value=7)
    await strip.restart(lambda: disk.edit(strip, ".earlier/1", change))
    with refused("content_unknown"):
        await strip.set("text.content_code", codes[0])
    await strip.set("text.content_code", codes[1])
    await strip.advance(1)
    assert strip.shown.any(axis=1).sum() == 2


@pytest.mark.parametrize("text", [None, '{"version": 1, "data": "AAAA"}'])
async def test_a_lost_picture_costs_only_itself(matrix, hass, disk, www, text):
    (www / "a.gif").write_bytes(noise(1, frames=3))
    await matrix.set("number.current_level", 5)
    await matrix.show("show_image", path="www/a.gif", brightness=99)
    before = matrix.pixels
    await matrix.advance(2)
    (file,) = disk.large()
    await matrix.restart(lambda: file.write_text(text) if text else file.unlink())
    assert (matrix.peak, matrix.attribute("brightness")) == (0, 99)
    assert matrix.chip.settings["current_level"] == 5
    assert issues(hass) == ["saved_file_unreadable"]
    await matrix.show("show_image", path="www/a.gif")
    await matrix.restart()
    assert matrix.pixels == before
    disk.dangling.discard(file)


async def test_a_missing_font_stays_chosen(wide, www):
    font, built_in = www / "a.ttf", await look_of(wide, "H2")
    font.write_bytes(outline_font(BLOCKY))
    await wide.page(name="A", text="H2", font="www/a.ttf")
    await wide.call("set_page", page="B", text="H2", font="www/a.ttf")
    await wide.show("show_text", text="H2", font="www/a.ttf")
    own, code = wide.pixels, wide.value("text.content_code")
    assert own != built_in

    async def looks():
        seen = []
        for page in "AB":
            await wide.off()
            await wide.set("select.page", page)
            await wide.on(effect="pages")
            await wide.bench.settle()
            seen.append(wide.pixels)
        await wide.on(effect="text")
        return [*seen, wide.pixels]

    await wide.restart(font.unlink)
    assert await looks() == [built_in] * 3
    assert wide.value("text.content_code") == code
    await wide.restart()
    font.write_bytes(outline_font(BLOCKY))
    await wide.show("show_text", text="H2")
    assert wide.pixels == own
    await wide.restart()
    assert await looks() == [own] * 3


async def test_a_deleted_segments_pages_go_or_are_reported(strip, hass, disk):
    await strip.segment("Left", start=0, length=2)
    await strip.page(name="A", effect="off", segment=last_subentry(strip))
    await strip.call("set_page", "light.desk_left", page="B", effect="off")
    await strip.set("select.left_page", "B")
    await strip.remove_segment("Left")
    await strip.advance(2)
    assert disk.data(strip, ".pages") == {"pages": {}, "pinned": {}}
    (issue,) = ir.async_get(hass).issues.values()
    assert issue.translation_placeholders == {"name": "Desk", "page": "A"}
    await strip.page("A", name="A", effect="off")
    assert issues(hass) == []
