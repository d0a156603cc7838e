"""Runs of frames on a slow wire. The clock moves only while bytes are sent."""

from dataclasses import replace
from datetime import UTC, datetime

import pytest

from custom_components.led_drivers.lib.errors import DeviceError
from custom_components.led_drivers.lib.hardware import Connection
from custom_components.led_drivers.lib.link import Link
from custom_components.led_drivers.lib.projector import Projector, Shot
from custom_components.led_drivers.lib.render.layer import Fade, Layer
from custom_components.led_drivers.lib.render.layout import Layout, Region
from custom_components.led_drivers.lib.render.output import Tuning
from custom_components.led_drivers.lib.render.renderer import Stage
from custom_components.led_drivers.lib.render.state import LightState


class Strip:
    """One pixel that gains a PWM step each millisecond, so that it tells the time."""

    def __init__(self, wire_seconds, max_fps=60):
        layout = Layout.chain(1, "rgb")
        dark = Layer.resting(Region(0, 0, 1, 1), layout.geometry, LightState(), 0)
        fading = dark.changed(LightState(on=True), 0, Fade(seconds=0.255, chosen=True))
        self.stage = Stage(layout, Tuning(gamma=1), {"main": fading})
        self.now, self.shown, self.announced = 0.001, [], []
        self.after_frame = lambda: None
        link = Link()
        link.connect(Connection(chip="c7600", device="simulator", pixel_count=1))
        self.chip = link.model
        self.projector = Projector(link, 0, lambda: self.now, max_fps)

        def sent():
            self.shown.append(int(self.chip.shown.max()))
            self.now += wire_seconds
            self.after_frame()

        self.chip.observer = sent

    def frame_sent(self, frame):
        self.announced.append(int(frame.codes.max()))

    def job(self):
        """Run a job, and return the milliseconds of the frames that it sent."""
        self.shown = []
        shot = Shot(self.stage, {}, self.now, datetime.now(UTC))
        self.projector.show(shot, self, verify=False)
        return self.shown


def test_a_slow_wire_gets_a_short_run_of_frames_each_for_its_own_time():
    strip = Strip(0.03)
    assert strip.job() == [1]
    assert strip.job() == [31, 61, 91, 121]
    assert strip.announced == [31, 61, 91]


@pytest.mark.parametrize(("wire", "max_fps"), [(0.005, 60), (0.03, 20), (0.11, 60)])
def test_any_other_wire_gets_one_frame_a_job(wire, max_fps):
    strip = Strip(wire, max_fps)
    assert [len(strip.job()) for _ in range(3)] == [1, 1, 1]


def test_a_new_target_ends_the_run_and_gets_a_job_of_its_own():
    strip = Strip(0.02)
    strip.job()
    strip.after_frame = lambda: setattr(strip, "stage", replace(strip.stage))
    assert strip.job() == [21, 41]
    strip.after_frame = lambda: None
    assert strip.job() == [61]


def test_a_fault_ends_the_run_and_time_never_goes_back():
    strip = Strip(0.02)
    strip.job()
    strip.after_frame = strip.chip.faults.disconnect
    with pytest.raises(DeviceError):
        strip.job()
    strip.after_frame = lambda: None
    strip.chip.faults.reconnect()
    # The frame for 61 was rendered while the one for 41 failed.
    assert strip.job()[0] == 61
