"""What holds for every model."""

import ast
from concurrent.futures import ThreadPoolExecutor, wait
import json
from pathlib import Path
import threading

import pytest

from custom_components.led_drivers.lib import sim
from custom_components.led_drivers.lib.errors import DeviceError, HostSetupError
from tests.lib.chips.bench import LENGTHS, Bench, noise


@pytest.fixture(params=LENGTHS)
def bench(request):
    return Bench(request.param)


@pytest.mark.parametrize(
    ("start", "end", "kind"),
    [("disconnect", "reconnect", DeviceError), ("deny", "allow", HostSetupError)],
)
def test_a_lasting_fault_stops_transfers_and_opening(bench, start, end, kind):
    frame = noise(bench.chip)
    getattr(bench.model.faults, start)()
    with pytest.raises(kind):
        bench.show(frame)
    with pytest.raises(kind):
        bench.reopen()
    assert not bench.model.is_open
    getattr(bench.model.faults, end)()
    bench.reopen()
    bench.show(frame)
    bench.assert_shows(frame)
    assert bench.model.is_open


def test_a_hung_call_blocks_until_released(bench):
    frame, calls, threads = noise(bench.chip), bench.driver.calls, set()
    bench.model.observer = lambda: threads.add(threading.current_thread())
    bench.model.faults.hang()
    with ThreadPoolExecutor(1) as pool:
        job = pool.submit(bench.show, frame)
        done, _ = wait([job], 0.05)
        hung_at = bench.driver.calls
        bench.model.faults.release()
    assert (done, hung_at) == (set(), calls)
    bench.assert_shows(frame)
    assert len(threads) == 1
    assert threading.current_thread() not in threads


def test_the_description_is_json(bench):
    bench.show(frame := noise(bench.chip))
    description = json.loads(json.dumps(bench.model.describe()))
    assert [value for row in description["shown"] for value in row] == frame.tolist()
    assert description["settings"] == bench.model.settings


def test_shown_is_a_copy(bench):
    bench.show(frame := noise(bench.chip))
    bench.model.shown.fill(0)
    bench.assert_shows(frame)


def test_the_models_take_nothing_from_the_drivers():
    imported = {
        part
        for path in Path(sim.__file__).parent.glob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.ImportFrom)
        for part in [*(node.module or "").split("."), *(n.name for n in node.names)]
    }
    assert "faults" in imported
    assert not imported & {"chips", "two_wire"}
