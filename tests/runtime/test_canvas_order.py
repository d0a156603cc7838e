"""At the start, a canvas's members go from their last picture to the canvas's."""

import asyncio

import pytest

from custom_components.led_drivers.const import DOMAIN
from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState
from tests.rig import GREEN, RED

from .test_canvas_members import colors, sign  # noqa: F401

# ruff: noqa: F811


@pytest.fixture
async def starting(sign, hass):
    """Stop as Home Assistant does, and return what starts the members again."""
    hass.bus.async_fire("homeassistant_stop")
    await sign.bench.settle()
    for rig in *sign.members, sign:
        await hass.config_entries.async_unload(rig.entry.entry_id)
    await sign.bench.settle()
    del hass.data[f"{DOMAIN}_tried"]
    set_up = hass.config_entries.async_setup
    return lambda: asyncio.gather(*(set_up(one.entry.entry_id) for one in sign.members))


async def test_members_wait_for_their_canvas(sign, hass, starting):
    frames, members = sign.members[0].record(), starting()
    await sign.bench.endure(2)
    await hass.config_entries.async_setup(sign.entry.entry_id)
    await members
    await sign.bench.settle()
    assert {tuple(frame[0]) for frame in frames} == {tuple(RED)}


async def test_they_wait_for_five_seconds_at_most(sign, starting):
    members = starting()
    await sign.bench.endure(4)
    assert (colors(sign), members.done()) == ([RED, RED], False)
    await sign.bench.endure(2)
    await members
    assert colors(sign) == [GREEN, GREEN]


@pytest.mark.parametrize("is_disabled", [True, False])
async def test_they_do_not_wait_for_one_that_is_disabled_or_has_failed(
    sign, hass, starting, disk, is_disabled
):
    entries, entry_id = hass.config_entries, sign.entry.entry_id
    if is_disabled:
        await entries.async_set_disabled_by(entry_id, ConfigEntryDisabler.USER)
    else:
        disk.edit(sign, "", lambda file: file.update(version=99))
        await entries.async_setup(entry_id)
        assert sign.entry.state is ConfigEntryState.SETUP_ERROR
    members = starting()
    began = hass.loop.time()
    await sign.bench.endure(until=members.done)
    assert hass.loop.time() - began < 5
    assert colors(sign) == [GREEN, GREEN]
