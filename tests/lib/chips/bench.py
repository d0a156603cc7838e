"""A driver on a simulated chip."""

import numpy as np

from custom_components.led_drivers.lib.chips import CHIPS
from custom_components.led_drivers.lib.hardware import (
    SIMULATOR,
    Connection,
    create_model,
    open_driver,
)

LENGTHS = {"wb9900m": 192, "c8620": 64, "c7600": 90}
MATRICES = ["wb9900m", "c8620"]


def defaults(chip):
    return {setting.key: setting.default for setting in CHIPS[chip].settings}


def noise(chip, seed=0):
    return np.random.default_rng(seed).integers(1, 256, LENGTHS[chip], np.uint8)


class Bench:
    def __init__(self, chip):
        self.chip = chip
        self.connection = Connection(chip=chip, device=SIMULATOR, pixel_count=30)
        self.model = create_model(self.connection)
        self.driver = open_driver(self.connection, self.model)

    def reopen(self):
        self.driver.close()
        self.driver = open_driver(self.connection, self.model)

    def show(self, frame, *, verify=False, **changes):
        """Show a frame, and return the bytes that it put on the wire."""
        before = self.model.wire_bytes
        self.driver.show(frame, defaults(self.chip) | changes, verify=verify)
        return self.model.wire_bytes - before

    def assert_shows(self, frame, **changes):
        settings = defaults(self.chip) | changes
        expected = frame.reshape(self.model.shown.shape).copy()
        expected[settings.get("scan_count", len(expected)) :] = 0
        assert self.model.shown.tolist() == expected.tolist()
        assert self.model.settings == settings
        assert self.model.violations == 0
