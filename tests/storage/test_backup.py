"""No file changes during a backup. `tests/live` makes and restores a real one."""

import pytest

from custom_components.led_drivers.backup import async_post_backup, async_pre_backup
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from tests.disk import issues, noise
from tests.rig import BLUE, RED


def contents(disk):
    files = filter(lambda path: path.is_file(), disk.folder.rglob("*"))
    return {path: path.read_bytes() for path in files if "led_drivers." in str(path)}


async def test_all_is_saved_before_a_backup_and_nothing_during_it(
    bench, matrix, hass, disk, www
):
    for seed in range(2):
        (www / f"{seed}.gif").write_bytes(noise(seed))
    leaving = await bench.add("c7600", name="Leaving")
    await leaving.on()
    await matrix.call("set_page", page="A", path="www/0.gif")
    await async_pre_backup(hass)
    before = contents(disk)
    assert len(disk.large()) == 1

    await matrix.call("remove_page", page="A")
    await matrix.show("show_image", path="www/1.gif")
    palette = {"name": "Team", "colors": [RED, BLUE]}
    await hass.services.async_call("led_drivers", "save_palette", palette, True)
    await hass.config_entries.async_remove(leaving.entry.entry_id)
    await (await bench.add("c7600", name="New")).on()
    shown = matrix.pixels
    await matrix.reload()
    await matrix.advance(90, step=30)
    assert (contents(disk), matrix.pixels) == (before, shown)

    await async_post_backup(hass)
    await hass.async_block_till_done()
    assert not disk.path(leaving).exists()
    assert (disk.folder / "led_drivers.palettes").exists()
    assert disk.data(matrix)["lights"]["main"]["effect"] == "image"
    await matrix.restart()
    assert (matrix.pixels, len(disk.large()), issues(hass)) == (shown, 1, [])


@pytest.mark.parametrize("stops", [False, True])
async def test_saving_goes_on_if_a_backup_never_ends(matrix, hass, disk, stops):
    await async_pre_backup(hass)
    await matrix.set("number.current_level", 2)
    await matrix.advance(2)
    if stops:
        hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    await matrix.advance(0.1 if stops else 3600)
    assert disk.data(matrix)["settings"]["current_level"] == 2
