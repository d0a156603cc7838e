"""Stopping, disabling, removing and reloading."""

import asyncio
import gc
from pathlib import Path
import weakref

import pytest

from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.dispatcher import DATA_DISPATCHER
from tests.rig import is_at, refused


async def test_stopping_home_assistant_leaves_the_leds_lit(desk, hass):
    await desk.on(brightness=128, transition=60)
    await hass.async_stop(force=True)
    assert is_at(desk.shown, 128)
    assert not desk.chip.is_open


async def test_reload_does_not_blink(desk):
    await desk.on()
    frames = desk.record()
    await desk.reload()
    assert frames
    assert all((frame == 255).all() for frame in frames)


async def test_disabling_darkens_and_closes(desk, hass):
    await desk.on()
    await hass.config_entries.async_set_disabled_by(
        desk.entry.entry_id, ConfigEntryDisabler.USER
    )
    assert (desk.peak, desk.chip.is_open) == (0, False)
    await hass.config_entries.async_set_disabled_by(desk.entry.entry_id, None)
    assert desk.peak == 255


async def test_removing_darkens_closes_and_forgets(desk, hass, disk):
    await desk.on()
    await hass.config_entries.async_remove(desk.entry.entry_id)
    await desk.advance(10)
    assert (desk.peak, desk.chip.is_open) == (0, False)
    assert not disk.path(desk).exists()


async def test_200_reloads_leak_nothing(strip, hass):
    def census():
        return {
            "descriptors": len([*Path("/proc/self/fd").iterdir()]),
            "tasks": len(asyncio.all_tasks()),
            "timers": sum(not timer.cancelled() for timer in hass.loop._scheduled),  # noqa: SLF001
            "listeners": hass.bus.async_listeners(),
            "signals": sum(map(len, hass.data[DATA_DISPATCHER].values())),
            "update listeners": len(strip.entry.update_listeners),
        }

    await strip.on(effect="rainbow")
    await strip.reload()
    before, devices = census(), weakref.WeakSet()
    for _ in range(200):
        await strip.reload()
        devices.add(strip.entry.runtime_data.device)
    gc.collect()
    assert census() == before
    assert len(devices) == 1
    await hass.config_entries.async_unload(strip.entry.entry_id)
    assert not strip.chip.is_open


async def test_commands_cut_off_by_a_stop_get_an_answer(strip):
    stop = strip.entry.runtime_data.device.async_stop()
    calls = [strip.on(brightness=9), strip.on(brightness=128), stop]
    sent, waiting, _ = await asyncio.gather(*calls, return_exceptions=True)
    assert (sent, waiting.translation_key) == (None, "not_running")
    assert strip.peak == 56
    with refused("not_running", HomeAssistantError):
        await strip.on()


@pytest.mark.parametrize("turns", [1, 2, 4, 8])
async def test_segments_deleted_in_quick_succession(strip, hass, caplog, turns):
    for start in range(3):
        await strip.segment(f"Part {start}", start=start, length=1)
        await strip.on(f"light.desk_part_{start}")
    for subentry_id in [*strip.entry.subentries]:
        hass.config_entries.async_remove_subentry(strip.entry, subentry_id)
        for _ in range(turns):
            await hass.async_add_executor_job(int)
    await strip.bench.settle()
    assert (strip.state().state, strip.peak) == ("off", 0)
    assert hass.states.async_entity_ids("light") == [strip.light]
    assert "ERROR" not in caplog.text


@pytest.mark.parametrize("has_restarted", [False, True])
@pytest.mark.parametrize("how", ["disable", "delete"])
async def test_an_entry_that_is_being_retried_is_darkened(
    bench, linux, hass, how, has_restarted
):
    matrix, chip = await bench.add("wb9900m", device="/dev/i2c-1"), linux.i2c.model
    await matrix.on()
    linux.i2c.denied = True
    await (matrix.restart() if has_restarted else matrix.reload())
    assert matrix.entry.state is ConfigEntryState.SETUP_RETRY
    assert chip.shown.all()
    linux.i2c.denied = False
    entries, entry_id = hass.config_entries, matrix.entry.entry_id
    if how == "delete":
        await entries.async_remove(entry_id)
    else:
        await entries.async_set_disabled_by(entry_id, ConfigEntryDisabler.USER)
    await bench.settle()
    assert not chip.shown.any()
    assert not linux.still_open
