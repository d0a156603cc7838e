"""Disks that are slow, full or read-only, and how much is written to them."""

import asyncio
import errno

import pytest

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import EVENT_HOMEASSISTANT_FINAL_WRITE
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from tests.disk import issues, noise
from tests.house import Poster, add
from tests.rig import BLUE, RED, refused


def level(rig):
    return rig.chip.settings["current_level"]


class SlowPoster(Poster):
    """Its picture comes when it is let through."""

    def __init__(self, hass):
        super().__init__(hass)
        self.picture, self.asked, self.comes = (
            noise(0),
            asyncio.Event(),
            asyncio.Event(),
        )

    async def async_image(self):
        self.asked.set()
        await self.comes.wait()
        return self.picture


@pytest.mark.parametrize(
    ("action", "fields"), [("show_image", {}), ("set_page", {"page": "A"})]
)
async def test_a_command_that_outlives_its_device_changes_nothing(
    matrix, hass, disk, action, fields
):
    poster = await add(hass, "image", SlowPoster(hass))
    await matrix.set("number.current_level", 31)
    slow = asyncio.create_task(
        matrix.call(action, image_entity="image.poster", **fields)
    )
    await poster.asked.wait()
    await hass.config_entries.async_reload(matrix.entry.entry_id)
    await matrix.set("number.current_level", 2)
    await matrix.bench.skip(2)
    poster.comes.set()
    with refused("not_running", HomeAssistantError):
        await slow
    await matrix.advance(5, step=1)
    assert disk.data(matrix)["settings"]["current_level"] == 2
    await matrix.restart()
    assert (level(matrix), matrix.peak) == (2, 0)
    assert matrix.attribute("options", "select.desk_page") == ["rotate"]


async def test_closing_waits_for_a_write_that_has_begun(matrix, hass, disk):
    await matrix.set("number.current_level", 31)
    await matrix.advance(2)
    disk.go_on.clear()
    disk.is_writing.clear()
    await matrix.set("number.current_level", 2)
    await matrix.bench.endure(until=disk.is_writing.is_set)
    reload = asyncio.create_task(matrix.reload())
    await matrix.bench.endure(3)
    assert matrix.entry.state is ConfigEntryState.UNLOAD_IN_PROGRESS
    disk.go_on.set()
    await reload
    assert (level(matrix), issues(hass)) == (2, [])


@pytest.mark.parametrize("error", [errno.ENOSPC, errno.EROFS])
async def test_a_failed_save_is_kept_through_reloads_and_tried_again(
    matrix, hass, disk, www, error
):
    (www / "a.gif").write_bytes(noise(1, frames=3))
    await matrix.set("number.current_level", 31)
    await matrix.advance(2)
    disk.error = error
    await matrix.set("number.current_level", 2)
    await matrix.call("set_page", page="A", path="www/a.gif")
    await matrix.advance(2)
    (issue,) = ir.async_get(hass).issues.values()
    assert issue.translation_key == "cannot_save"
    assert issue.translation_placeholders["reason"].replace("\\", "") in {
        "No space left on device",
        "Read-only file system",
    }
    await matrix.reload()
    await matrix.on()
    assert (level(matrix), matrix.peak, issues(hass)) == (2, 255, ["cannot_save"])
    await matrix.advance(600, step=60)
    disk.error = None
    await matrix.advance(60)
    assert issues(hass) == []
    assert disk.data(matrix)["settings"]["current_level"] == 2
    await matrix.restart()
    assert matrix.attribute("options", "select.desk_page") == ["rotate", "A"]


async def test_a_failed_save_is_tried_again_at_the_last_moment(matrix, hass, disk):
    disk.error = errno.ENOSPC
    await matrix.set("number.current_level", 2)
    palette = {"name": "Team", "colors": [RED, BLUE]}
    await hass.services.async_call("led_drivers", "save_palette", palette, True)
    await hass.config_entries.async_unload(matrix.entry.entry_id)
    assert issues(hass) == ["cannot_save"] * 2
    disk.error = None
    hass.bus.async_fire(EVENT_HOMEASSISTANT_FINAL_WRITE)
    await hass.async_block_till_done()
    assert disk.data(matrix)["settings"]["current_level"] == 2
    assert "Team" in (disk.folder / "led_drivers.palettes").read_text()


async def test_nothing_is_saved_once_home_assistant_stops(matrix, hass, disk):
    await matrix.set("number.current_level", 2)
    hass.bus.async_fire("homeassistant_stop")
    await matrix.bench.settle()
    with pytest.raises(HomeAssistantError):
        await matrix.set("number.current_level", 31)
    await matrix.advance(2)
    assert disk.data(matrix)["settings"]["current_level"] == 2


async def test_dimming_writes_little_whatever_is_shown(bench, disk, www):
    rig = await bench.add("wb9900m")
    (www / "a.gif").write_bytes(noise(1, frames=100))
    await rig.show("show_text", text="灯" * 1000, text_colors=[RED, BLUE] * 32)
    await rig.show("show_graph", values=[*range(5000)])
    await rig.show("show_image", path="www/a.gif")
    await rig.call("notify", path="www/a.gif", text="灯" * 999, duration=900)
    for number in range(31):
        await rig.call("notify", text=f"{number}" * 5 * number or "A", duration=900)
    await rig.advance(2)
    assert max(size for _, size in disk.written) > 20_000
    disk.written.clear()
    await rig.on(brightness=9)
    await rig.advance(2)
    assert 0 < sum(size for _, size in disk.written) < 8000
    await rig.reload()
    await rig.call("dismiss", all=True)
    assert rig.attribute("effect") == "image"
    assert rig.value("text.text") == "灯" * 255


async def test_a_picture_is_written_once_and_goes_with_its_last_use(matrix, disk, www):
    for name, seed in ("a", 1), ("b", 2):
        (www / f"{name}.gif").write_bytes(noise(seed, frames=3))
    await matrix.show("show_image", path="www/a.gif")
    await matrix.call("set_page", page="A", path="www/a.gif")
    await matrix.call("set_page", page="B", path="www/b.gif")
    await matrix.advance(2)
    assert len(disk.large()) == 2
    await matrix.restart()
    await matrix.show("show_image", path="www/b.gif")
    await matrix.call("remove_page", page="A")
    await matrix.advance(2)
    # The history has the first for scenes.
    assert (
        sorted(path for path, _ in disk.written if path in disk.large()) == disk.large()
    )
    (www / "c.gif").write_bytes(noise(3, frames=3))
    await matrix.call("set_page", page="C", path="www/c.gif")
    await matrix.advance(2)
    assert len(disk.large()) == 3
    await matrix.call("remove_page", page="C")
    await matrix.advance(2)
    assert len(disk.large()) == 2


async def test_what_a_crash_left_over_is_deleted_at_the_start(matrix, disk, www):
    (www / "a.gif").write_bytes(noise(1, frames=3))
    await matrix.show("show_image", path="www/a.gif")
    await matrix.advance(2)
    (kept,) = disk.large()
    for name in "0" * 20, "tmpab12cd34":
        kept.with_name(name).write_text("{")
    await matrix.restart()
    assert disk.large() == [kept]


async def test_removing_a_device_leaves_no_file_and_no_issue(matrix, hass, disk, www):
    (www / "a.gif").write_bytes(noise(1, frames=3))
    await matrix.show("show_image", path="www/a.gif")
    await matrix.restart(lambda: disk.path(matrix, ".pages").write_text("[1]"))
    disk.error = errno.ENOSPC
    await matrix.off()
    await matrix.advance(2)
    assert issues(hass) == ["saved_file_unreadable", "cannot_save"]
    await hass.config_entries.async_remove(matrix.entry.entry_id)
    disk.error = None
    await matrix.advance(100, step=10)
    assert ([*disk.folder.glob("led_drivers*")], issues(hass)) == ([], [])
