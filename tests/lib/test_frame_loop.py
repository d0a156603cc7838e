"""The timing loop, on a clock that moves only while bytes are sent."""

from dataclasses import replace
from datetime import UTC, datetime
from functools import partial
import threading
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from custom_components.led_drivers.lib.base.painter import MOVING, Painted
from custom_components.led_drivers.lib.errors import DeviceError
from custom_components.led_drivers.lib.frame_loop import FrameLoop, Request
from custom_components.led_drivers.lib.hardware import Connection
from custom_components.led_drivers.lib.link import Link
from custom_components.led_drivers.lib.projector import Projector, TimedTarget
from custom_components.led_drivers.lib.render.layer import Fade, Layer
from custom_components.led_drivers.lib.render.layout import Layout, Region
from custom_components.led_drivers.lib.render.output import Tuning
from custom_components.led_drivers.lib.render.renderer import Stage, Target
from custom_components.led_drivers.lib.render.state import LightState


class Strip:
    """One pixel that gains a PWM step every 10 ms, so that it tells the time."""

    def __init__(self, wire_seconds, max_fps=60, fade=2.55, wall=None):
        layout = Layout.chain(1, "rgb")
        dark = Layer.resting(Region(0, 0, 1, 1), layout.geometry, LightState(), 0)
        fading = dark.changed(LightState(on=True), 0, Fade(seconds=fade, chosen=True))
        self.target = Target(layout, Tuning(gamma=1), {"main": fading})
        self.now, self.shown, self.reports = 0.01, [], []
        self.after_frame = lambda: None
        self.link = link = Link()
        link.connect(Connection(chip="c7600", device="simulator", pixel_count=1))
        self.chip = link.model
        self.projector = Projector(link, 0, lambda: self.now, max_fps)
        self.loop = FrameLoop(
            self.projector, wall or partial(datetime.now, UTC), self.reports.append
        )
        self.loop.show(Request(self.target, {}, 0))

        def sent():
            self.shown.append(int(self.chip.shown.max()))
            self.now += wire_seconds
            self.after_frame()

        self.chip.observer = sent

    def step(self):
        """Send what is due, and wait for the next frame's time."""
        self.loop.interrupt()
        self.now = self.loop.run()

    def switch_off(self):
        layer = self.target.layers["main"].changed(LightState(), 0, Fade(seconds=0))
        self.loop.show(Request(replace(self.target, layers={"main": layer}), {}, 1))


def test_a_slow_wire_is_kept_busy_with_frames_each_for_its_own_time():
    strip = Strip(0.03)
    due = strip.loop.run()
    assert strip.shown == [*range(1, 255, 3), 255]
    assert due == pytest.approx(5.01)
    assert len(strip.reports) == 1


def test_a_run_leaves_no_thread_behind():
    before = threading.active_count()
    Strip(0.03).loop.run()
    assert threading.active_count() == before


def test_frames_rendered_ahead_are_sent_on_the_beat():
    strip = Strip(0.001, max_fps=50)
    for _ in range(100):
        strip.step()
    assert strip.shown == [*range(1, 201, 2)]


def test_frames_rendered_ahead_keep_to_the_hour_that_autumn_repeats():
    wall = datetime(2026, 10, 25, 2, 30, fold=1, tzinfo=ZoneInfo("Europe/Berlin"))
    strip, leads = Strip(0.03, wall=lambda: wall), []
    prepare = strip.projector.prepare

    def watched(target, time, then):
        leads.append(then.timestamp() - wall.timestamp())
        return prepare(target, time, then)

    strip.projector.prepare = watched
    strip.loop.run()
    assert min(leads) == 0 < max(leads) < 0.2


def test_a_late_frame_is_rendered_afresh():
    strip = Strip(0.001, max_fps=50)
    for _ in range(30):
        strip.step()
    strip.now += 0.05
    strip.step()
    assert strip.shown[-2:] == [59, 66]


@pytest.mark.parametrize("wire_seconds", [0.001, 0.03])
def test_a_new_request_drops_what_was_rendered_ahead(wire_seconds):
    strip = Strip(wire_seconds, max_fps=50)
    for _ in range(30):
        strip.step()
    strip.switch_off()
    strip.loop.run()
    assert strip.shown[30:] == [0]
    assert strip.reports[-1].forecast.codes.max() == 0


def test_a_long_movement_gives_others_a_turn_and_goes_on():
    strip = Strip(0.03, fade=4)
    assert strip.loop.run() is None
    assert 3 < strip.now < 3.1
    assert strip.loop.run() == pytest.approx(5.01)
    assert (strip.shown[-1], len(strip.reports)) == (255, 1)


def test_a_fault_ends_the_run_and_the_next_starts_from_the_present():
    strip = Strip(0.02)
    strip.after_frame = strip.chip.faults.disconnect
    with pytest.raises(DeviceError):
        strip.loop.run()
    strip.after_frame = lambda: None
    strip.chip.faults.reconnect()
    strip.now = 2
    strip.step()
    assert strip.shown == [1, 200]
    assert len(strip.reports) == 2


def test_the_released_way_to_show_one_frame():
    strip = Strip(0.02)
    target = Stage(strip.target.layout, strip.target.tuning, strip.target.layers)
    shot = TimedTarget(stage=target, settings={}, now=1, wall=datetime.now(UTC))
    shown = strip.projector.show(shot, strip, verify=False)
    assert strip.shown == [shown.frame.codes.max()] == [100]


def test_a_host_that_renders_more_slowly_than_it_sends_wastes_no_frame():
    class SlowPainter:
        uses_color, frames = False, 0

        def painter(self, *_):
            return self

        def paint(self, _moment):
            self.frames += 1
            strip.now += 0.01
            return Painted(np.full((1, 1, 3), self.frames % 2, np.float32), MOVING)

    strip, slow = Strip(0.002, max_fps=1000, fade=0), SlowPainter()
    layer = strip.target.layers["main"]
    layer = replace(layer, runs=(replace(layer.runs[-1], content=slow),))
    strip.loop.show(Request(replace(strip.target, layers={"main": layer}), {}, 1))
    strip.loop.run()
    assert len(strip.shown) >= 0.9 * slow.frames > 200


def test_both_threads_that_render_reuse_array_memory():
    strip, buffer_sizes = Strip(wire_seconds=0.05), {}

    def noting_clock():
        buffer_sizes[threading.current_thread().name] = np.getbufsize()
        return strip.now

    strip.loop = FrameLoop(
        Projector(strip.link, 0, noting_clock, 60),
        partial(datetime.now, UTC),
        strip.reports.append,
    )
    strip.loop.show(Request(strip.target, {}, 0))
    strip.loop.run()
    assert [*buffer_sizes.values()] == [128, 128]
    assert np.getbufsize() == 8192
