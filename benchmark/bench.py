"""A real Home Assistant, with its recorder and frontend, on stubbed buses."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
import sys
from tempfile import TemporaryDirectory
from typing import Any

from demo.instance import CONFIGURATION, INTEGRATION, Instance


class Bench(Instance):
    """A Home Assistant with the probe in it."""

    def ask(self, action: str, /, **data: object) -> Any:
        """Have the probe measure something."""
        answer = self.post(f"/api/services/probe/{action}?return_response", **data)
        return answer["service_response"]

    def add(
        self,
        chip: str,
        number: int = 0,
        pixels: int = 512,
        wiring: dict[str, int] | None = None,
        **options: Any,
    ) -> str:
        """Add `light.<chip>_<number>` on a stubbed bus, and return its entry id."""
        buses: dict[str, dict[str, object]] = {
            "wb9900m": {"device": f"/dev/i2c-{100 + number}"},
            "c8620": {
                "device": "/dev/gpiochip100",
                "clock_line": 2 * number,
                "data_line": 2 * number + 1,
            },
            "c7600": {"device": f"/dev/spidev{100 + number}.0", "pixel_count": pixels},
        }
        fields = {**buses[chip], **(wiring or {})}
        entry_id = self.add_device(chip, f"{chip} {number}", **fields)
        self.set_options(entry_id, default_transition=0, **options)
        return entry_id

    def animate(self, name: str, effect: str, speed: int = 50) -> None:
        """Start an effect."""
        self.call("number.set_value", f"number.{name}_effect_speed", value=speed)
        self.call("light.turn_on", f"light.{name}", effect=effect)

    def clear(self) -> None:
        """Remove every device."""
        for entry in self.entries().values():
            self.remove(entry["entry_id"])


@contextmanager
def running(
    configuration: str = CONFIGURATION,
    python: str = sys.executable,
    integration: Path = INTEGRATION,
) -> Iterator[Bench]:
    """Start Home Assistant in a folder that is deleted afterward."""
    with TemporaryDirectory() as folder:
        config = Path(folder)
        (config / "configuration.yaml").write_text(f"{configuration}probe:\n")
        (config / "custom_components").mkdir()
        (config / "custom_components/probe").symlink_to(Path(__file__).parent / "probe")
        bench = Bench(config, integration=integration)
        bench.ready_python = python
        with bench:
            yield bench
