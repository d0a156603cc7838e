"""A timer list counts down its next timer, and idle pages are skipped."""

from datetime import timedelta

import numpy as np

from homeassistant.util import dt as dt_util
from tests.house import add, add_panel, add_timer, lit, look_of, timer

from .coming import Diary, VoiceTimers

SOURCE = "timer_list.kitchen"


async def test_the_next_timer_counts_down_and_blinks_at_its_end(bench, hass, wide):
    strip, timers = await bench.add("c7600", name="B"), await VoiceTimers().join(hass)
    await wide.show("show_entity", "all", source=SOURCE, icon="none")
    assert lit(strip) == 0
    timers.start(None, 600)
    eggs = timers.start(None, 100)
    await bench.advance(0.1)
    await bench.advance(49.9)
    assert (wide.pixels, lit(strip)) == (await look_of(wide, "0:50"), 5)

    # More time changes no state.
    timers.change(eggs, "active", finishes_at=dt_util.utcnow() + timedelta(seconds=80))
    await bench.advance(0.1)
    assert wide.pixels == await look_of(wide, "1:20")

    timers.finish(eggs)
    await bench.advance(1, step=0.5)
    seen = set()
    for _ in range(4):
        await bench.advance(0.25)
        seen.add((wide.peak > 0, lit(strip)))
    assert seen == {(True, 10), (False, 0)}
    await bench.advance(10, step=2)
    assert wide.pixels == await look_of(wide, "8:58")
    await wide.show("show_text", "light.desk", text="Hi")
    await strip.on(effect="off")
    assert timers.listeners == []


async def test_its_name_shows_where_there_is_room(bench, hass, wide):
    narrow = await add_panel(bench, 11, name="Name")
    timers = await VoiceTimers().join(hass)
    timers.start("Tea", 300)
    await wide.show("show_entity", source=SOURCE)
    name = np.reshape(await look_of(narrow, "Tea", font="small"), (8, 11, 3))
    assert np.array_equal(wide.shown.reshape(8, 32, 3)[:, :11], name)


async def test_an_idle_page_is_skipped_unless_it_is_pinned_or_alone(wide, hass):
    await add_timer(hass, 600)
    await timer(hass, "cancel")
    diary = await add(hass, "calendar", Diary())
    await VoiceTimers().join(hass)

    await wide.call("set_page", page="Tea", source="timer.tea", icon="none", duration=1)
    await wide.on(effect="pages")
    assert wide.pixels == await look_of(wide, "Idle")
    await wide.call("set_page", page="Voice", source=SOURCE, duration=1)
    await wide.call("set_page", page="Diary", source=diary.entity_id, duration=1)
    await wide.call("set_page", page="Hi", text="Hi", duration=1)
    hi = await look_of(wide, "Hi")

    async def only_hi_shows():
        await wide.advance(1, step=0.5)
        frames = wide.record()
        await wide.advance(4, step=0.5)
        return all(frame.tolist() == hi for frame in (*frames, wide.shown))

    assert await only_hi_shows()
    await timer(hass, "start")
    assert not await only_hi_shows()
    await timer(hass, "cancel")
    assert await only_hi_shows()
    await wide.set("select.page", "Tea")
    await wide.advance(1, step=0.5)
    assert wide.pixels == await look_of(wide, "Idle")
