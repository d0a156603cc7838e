from contextlib import suppress

import pytest

from custom_components.led_drivers.lib.bus import CLOCK
from custom_components.led_drivers.lib.bus.two_wire import TwoWire
from custom_components.led_drivers.lib.errors import TransferError
from custom_components.led_drivers.lib.sim import C8620Model
from custom_components.led_drivers.lib.sim.buses import SimulatedLines


class Probe:
    """Lines that write down each edge: C and D for a rise, c and d for a fall."""

    trace = ""

    def play(self, edges):
        self.trace = "".join(
            ("cC" if line == CLOCK else "dD")[level] for line, level, _ in edges
        )


@pytest.mark.parametrize(
    ("packet", "trace"),
    [
        (b"\xc0", "d cDC cC cdC cC cC cC cC cC cCD"),
        (b"\x0b", "d cC cC cC cC cDC cdC cDC cC cdCD"),
        (b"\x01\xff", "d cC cC cC cC cC cC cC cDC cC cC cC cC cC cC cC cC cdCD"),
    ],
)
def test_a_packet_is_start_bits_and_end_with_no_idle_edge(packet, trace):
    probe = Probe()
    wire = TwoWire(probe)
    wire.send(b"\x00")
    wire.send(packet)
    assert probe.trace == trace.replace(" ", "")


@pytest.mark.parametrize("edges", range(24))
def test_a_packet_broken_at_any_edge_never_becomes_a_higher_current(edges):
    model = C8620Model()

    class Breaking(SimulatedLines):
        def play(self, planned):
            super().play(planned[:edges] if self.broken else planned)
            if self.broken:
                raise TransferError("transfer_failed")

    lines = Breaking(model)
    lines.broken = False
    wire = TwoWire(lines)
    wire.send(b"\x00")
    lines.broken = True
    with suppress(TransferError):
        wire.send(b"\x0a")
    lines.broken = False
    wire.send(b"\x50")
    assert model.settings["current_level"] in (0, 10)
    assert model.settings["scan_count"] == 3
