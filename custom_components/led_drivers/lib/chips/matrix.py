"""The settings and the arithmetic that the two scanned matrices share."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from .base import CURRENT_LEVEL, SCAN_COUNT, Load, Setting, Settings

# A choice's place in its tuple is its value in the register.
LEVEL = Setting(CURRENT_LEVEL, range(32), 0)
PWM_CLOCK = Setting("pwm_clock", ("1_mhz", "2_mhz", "4_mhz", "8_mhz"), "1_mhz")
LINE_CHANGE = Setting(
    "line_change_time", ("4_cycles", "8_cycles", "12_cycles", "16_cycles"), "4_cycles"
)


def position(setting: Setting, settings: Settings) -> int:
    """Return a value's place among those allowed, or raise `ValueError`."""
    return setting.values.index(settings[setting.key])  # type: ignore[arg-type]


@dataclass(frozen=True, slots=True, kw_only=True)
class Scanning:
    """The figures of a chip that lights one row at a time."""

    ma_per_level: float
    pwm_cycles: int
    idle_ma: float

    @property
    def readings(self) -> Mapping[str, Callable[[Settings], float]]:
        """The figures that are shown as sensors."""
        return {
            "led_current": self.led_current,
            "mean_led_current": self.mean_led_current,
            "refresh_rate": self.refresh_rate,
        }

    def led_current(self, settings: Settings) -> float:
        """Return the mA through an LED while it is lit."""
        return self.ma_per_level * (9 + position(LEVEL, settings))

    def mean_led_current(self, settings: Settings) -> float:
        """Return the mA through an LED at full PWM, averaged over the scan."""
        return self.led_current(settings) * 255 / self._scan_cycles(settings)

    def refresh_rate(self, settings: Settings) -> float:
        """Return the scans in a second."""
        hertz = 1_000_000 << position(PWM_CLOCK, settings)
        return hertz / self._scan_cycles(settings)

    def load(self, settings: Settings, _length: int) -> Load:
        """Return the mean supply current."""
        return Load(self.idle_ma, self.mean_led_current(settings) / 255)

    def _scan_cycles(self, settings: Settings) -> int:
        line_change = 4 * (1 + position(LINE_CHANGE, settings))
        return int(settings[SCAN_COUNT]) * (line_change + self.pwm_cycles)
