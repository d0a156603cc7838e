"""A calendar shows its next event. The clock starts on Sunday 1 March at 04:34."""

import numpy as np
import pytest

from tests.house import add, add_panel, lit, look_of

from .coming import Diary
from .samples import reads


@pytest.fixture
async def diary(bench, hass):  # noqa: ARG001
    diary = await add(hass, "calendar", Diary())
    yield diary
    await diary.async_remove()


@pytest.fixture
async def long(bench, diary):
    long = await add_panel(bench, 128)
    await long.show("show_entity", source=diary.entity_id, icon="none")
    return long


async def test_an_event_reads_as_people_say_it(long, hass, diary):
    for language, event, text in [
        ("en", ("Bins", 1), "Bins today"),
        ("en", ("Bins", 2), "Bins tomorrow"),
        ("en", ("Gym", 2, 9, 0), "Gym tomorrow 09:00"),
        ("en", ("Gym", 4, 9, 0), "Gym Wed 09:00"),
        ("en", ("Trip", 14), "Trip Mar 14"),
        ("en", ("Run", 1, 4, 0), "Run now"),
        ("de", ("Müll", 2), "Müll morgen"),
        ("de", ("Reise", 14), "Reise 14 März"),
        ("zh-Hans", ("Bins", 2), "Bins tomorrow"),
    ]:
        hass.config.language = language
        diary.plan(*event)
        await long.advance(1, step=0.5)
        assert await reads(long, text), text


async def test_the_words_follow_the_clock(long, diary):
    diary.plan("Gym", 2, 9, 0)
    for hours, text in (20, "Gym 09:00"), (9, "Gym now"), (1, "-"):
        await long.advance(hours * 3600)
        await long.advance(1, step=0.5)
        assert await reads(long, text), text


async def test_on_two_lines_the_time_stands_still(matrix, diary):
    diary.plan("Dentist", 1, 14, 30)
    await matrix.show("show_entity", source=diary.entity_id)
    frames = matrix.record()
    await matrix.advance(2, step=0.5)
    changes = np.ptp(frames, axis=0).reshape(12, 16).any(axis=1)
    assert changes[:6].any()
    assert not changes[6:].any()
    assert matrix.shown.reshape(12, 16)[6:].any()


async def test_a_countdown_runs_to_the_events_start(bench, wide, diary):
    strip = await bench.add("c7600", name="Strip")
    diary.plan("Dentist at last", 1, 4, 44, 10)
    await wide.show(
        "show_entity", "all", source=diary.entity_id, style="countdown", icon="none"
    )
    await bench.advance(5 * 60)
    assert (wide.pixels, lit(strip)) == (await look_of(wide, "5:00"), 5)
