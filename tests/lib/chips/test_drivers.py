"""What holds for every driver."""

from hypothesis import given, settings as hypothesis_settings, strategies as st
import numpy as np
import pytest

from custom_components.led_drivers.lib.chips import CHIPS
from custom_components.led_drivers.lib.errors import HostSetupError, TransferError

from .bench import LENGTHS, MATRICES, Bench, defaults, noise


@pytest.fixture(params=LENGTHS)
def bench(request):
    return Bench(request.param)


def test_a_frame_is_shown_once(bench):
    frame = noise(bench.chip)
    assert bench.show(frame) > len(frame)
    bench.assert_shows(frame)
    calls = bench.driver.calls
    assert bench.show(frame.copy()) == 0
    assert bench.driver.calls == calls > 0


def test_the_caller_may_reuse_its_frame(bench):
    frame = noise(bench.chip)
    bench.show(frame)
    frame[5] ^= 0xFF
    bench.show(frame)
    bench.assert_shows(frame)


def test_a_read_only_view_is_a_frame_too(bench):
    frame = noise(bench.chip)[::-1]
    frame.flags.writeable = False
    bench.show(frame)
    bench.assert_shows(frame)


@pytest.mark.parametrize("chip", MATRICES)
@pytest.mark.parametrize("lit", [0, 1])
def test_every_value_of_every_setting_arrives(chip, lit):
    bench, frame = Bench(chip), noise(chip) * lit
    for setting in CHIPS[chip].settings:
        for value in setting.values:
            bench.show(frame, **{setting.key: value})
            bench.assert_shows(frame, **{setting.key: value})


@pytest.mark.parametrize("chip", MATRICES)
@pytest.mark.parametrize(
    "change", [{"current_level": 32}, {"scan_count": 0}, {"pwm_clock": "3_mhz"}]
)
def test_a_value_that_no_register_holds_is_never_sent(chip, change):
    bench = Bench(chip)
    with pytest.raises(ValueError, match="not in"):
        bench.show(noise(chip), **change)
    assert not bench.model.shown.any()


def test_a_frame_of_the_wrong_kind_is_never_sent(bench):
    for frame in (noise(bench.chip)[1:], noise(bench.chip).astype(np.int16)):
        with pytest.raises(ValueError, match="expected uint8"):
            bench.show(frame)
    assert not bench.model.shown.any()


@pytest.mark.parametrize("kind", ["nack", "timeout"])
def test_one_failure_goes_unnoticed_and_two_do_not(bench, kind):
    bench.show(noise(bench.chip))
    bench.model.faults.fail(1, kind)
    bench.show(frame := noise(bench.chip, 1))
    bench.assert_shows(frame)
    bench.model.faults.fail(2, kind)
    with pytest.raises(TransferError):
        bench.show(frame := noise(bench.chip, 2))
    bench.show(frame)
    bench.assert_shows(frame)


def test_a_refusal_is_reported_as_the_hosts_fault(bench):
    bench.model.faults.deny()
    with pytest.raises(HostSetupError, match="no_permission"):
        bench.show(noise(bench.chip))


@pytest.mark.parametrize("after_bytes", [0, 1, 2, 33, 63])
def test_a_half_finished_write_heals_at_once(bench, after_bytes):
    bench.show(noise(bench.chip))
    bench.model.faults.cut_next_write(after_bytes)
    bench.show(frame := ~noise(bench.chip))
    assert bench.model.faults.take_cut(10_000) is None
    bench.assert_shows(frame)


def test_the_old_frame_is_sent_again_after_a_write_that_failed_for_good(bench):
    bench.show(frame := noise(bench.chip))
    faults = bench.model.faults
    faults.cut_next_write(100 if bench.chip == "c7600" else 40)
    take_cut = faults.take_cut

    def cut_and_disconnect(length):
        if (cut := take_cut(length)) is not None:
            faults.disconnect()
        return cut

    faults.take_cut = cut_and_disconnect
    with pytest.raises(TransferError):
        bench.show(~frame)
    assert bench.model.shown.ravel().tolist() != frame.tolist()
    faults.reconnect()
    bench.show(frame)
    bench.assert_shows(frame)


@pytest.mark.parametrize("lit", [0, 1])
@pytest.mark.parametrize("animated", [0, 1])
def test_verify_heals_a_brown_out(bench, lit, animated):
    changes = {"current_level": 3, "scan_count": 5} if bench.chip in MATRICES else {}
    frame = noise(bench.chip) * lit
    bench.show(frame, **changes)
    bench.model.brown_out()
    for step in range(3 * animated):
        frame[step] = lit
        bench.show(frame, **changes)
    bench.show(frame, verify=True, **changes)
    bench.assert_shows(frame, **changes)


def test_reopening_and_verifying_never_disturb_a_lit_chip(bench):
    changes = {"current_level": 9, "scan_count": 5} if bench.chip in MATRICES else {}
    bench.show(frame := noise(bench.chip), **changes)
    bench.model.observer = lambda: bench.assert_shows(frame, **changes)
    bench.reopen()
    assert bench.show(frame, **changes) > (len(frame) if not changes else 40)
    assert bench.show(frame, verify=True, **changes) > 40


def test_load_agrees_with_the_model(bench):
    changes = {}
    if bench.chip in MATRICES:
        changes = {"current_level": 20, "line_change_time": "12_cycles"}
    bench.show(frame := noise(bench.chip), **changes)
    load = CHIPS[bench.chip].load(defaults(bench.chip) | changes, len(frame))
    assert load.idle + load.step * frame.sum() == pytest.approx(bench.model.current_ma)


@pytest.mark.parametrize(
    ("chip", "changes", "expected"),
    [
        ("wb9900m", {}, (13.5, 1.108, 321.75)),
        ("wb9900m", {"current_level": 15, "scan_count": 6}, (36, 5.907, 643.5)),
        ("wb9900m", {"current_level": 30, "pwm_clock": "8_mhz"}, (58.5, 4.8, 2574)),
        ("wb9900m", {"current_level": 31, "scan_count": 1}, (60, 59.07, 3861)),
        ("c8620", {}, (6.75, 0.8275, 480.77)),
        (
            "c8620",
            {"current_level": 31, "line_change_time": "16_cycles"},
            (30, 3.516, 459.56),
        ),
    ],
)
def test_readings_follow_the_datasheets(chip, changes, expected):
    readings = CHIPS[chip].readings
    keys = ("led_current", "mean_led_current", "refresh_rate")
    found = [readings[key](defaults(chip) | changes) for key in keys]
    assert found == pytest.approx(expected, rel=1e-3)


def mean_currents(model):
    """Return each LED's mean current, in the chip's own unit of current."""
    held = model.settings
    cycles = int(held["line_change_time"].split("_")[0]) + 255
    return model.shown / cycles * (9 + held["current_level"]) / held["scan_count"]


@pytest.mark.parametrize("chip", MATRICES)
@hypothesis_settings(derandomize=True, deadline=None, max_examples=150)
@given(data=st.data())
def test_no_led_is_ever_brighter_or_other_than_before_or_after(chip, data):
    bench = Bench(chip)
    model = bench.model
    any_settings = st.fixed_dictionaries(
        {s.key: st.sampled_from(s.values) for s in CHIPS[chip].settings}
    )
    states = []
    model.observer = lambda: states.append((model.shown, mean_currents(model)))
    for _ in range(4):
        changes = data.draw(any_settings)
        seed = data.draw(st.integers(0, 3))
        frame = noise(chip, seed) * (seed > 0)
        event = data.draw(st.sampled_from(["none", "none", "brown_out", "failure"]))
        if event == "brown_out":
            model.brown_out()
        elif event == "failure":
            model.faults.fail()
        old_shown, old_currents = model.shown, mean_currents(model)
        states.clear()
        bench.show(frame, verify=event != "none", **changes)
        bench.assert_shows(frame, **changes)
        most = np.maximum(old_currents, mean_currents(model)) + 1e-9
        for shown, currents in states:
            assert (currents <= most).all()
            assert ((shown == 0) | (shown == old_shown) | (shown == model.shown)).all()


@pytest.mark.parametrize("chip", MATRICES)
def test_rows_that_left_the_scan_return_empty_to_the_next_driver(chip):
    bench = Bench(chip)
    bench.show(np.full(LENGTHS[chip], 200, np.uint8))
    bench.show(frame := np.full(LENGTHS[chip], 1, np.uint8), scan_count=2)
    bench.reopen()
    peaks = []
    bench.model.observer = lambda: peaks.append(bench.model.shown.max())
    bench.show(frame)
    assert set(peaks) == {1}
