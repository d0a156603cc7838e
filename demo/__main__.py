"""Start a real Home Assistant on loopback, with a simulated device of each chip."""

import argparse
from contextlib import suppress
import fcntl
from pathlib import Path
import shutil
import signal
import sys
from typing import TextIO

from homeassistant.const import RESTART_EXIT_CODE

from .client import ApiError
from .instance import CHECKOUT, CONFIGURATION, PASSWORD, USERNAME, Instance, StartError
from .showroom import furnish

# Marks a folder as the demo's. It is empty until the devices have been added.
MARKER = ".led-drivers-demo"


def claim_folder(config: Path) -> TextIO:
    """Lock the folder, refusing one that could be someone's real configuration."""
    if config.exists() and not (config / MARKER).exists() and any(config.iterdir()):
        message = f"{config} holds other files. Give --config a new or empty folder."
        raise StartError(message)
    config.mkdir(parents=True, exist_ok=True)
    marker = (config / MARKER).open("a")
    try:
        fcntl.flock(marker, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        marker.close()
        message = f"A demo is running in {config}. Stop it, or give another --config."
        raise StartError(message) from None
    return marker


def _with_templates(instance: Instance) -> Instance:
    """Give a new configuration the entities that are easier to write as YAML."""
    file = instance.config / "configuration.yaml"
    if not file.exists():
        shutil.copy(Path(__file__).with_name("templates.yaml"), instance.config)
        file.write_text(f"{CONFIGURATION}template: !include templates.yaml\n")
    return instance


def run(config: Path, port: int) -> None:
    """Run until Home Assistant stops, starting it again when it asks for that."""
    instance = Instance(config, port)
    with claim_folder(config) as marker, _with_templates(instance):
        if marker.tell() == 0:
            furnish(instance)
            print("furnished", file=marker, flush=True)
        sys.stdout.write(
            f"Home Assistant is running at {instance.url}\n"
            f"  Username: {USERNAME}\n"
            f"  Password: {PASSWORD}\n"
            f"  Log:      {instance.log_path}\n"
            "Press Ctrl-C to stop it.\n"
        )
        sys.stdout.flush()
        while (code := instance.process.wait()) == RESTART_EXIT_CODE:
            instance.start()
        if code:
            message = f"Home Assistant ended with code {code}. See {instance.log_path}."
            raise StartError(message)


def main() -> None:
    """Read the command line and run the demo."""
    parser = argparse.ArgumentParser(prog="scripts/demo", description=__doc__)
    parser.add_argument(
        "--port", type=int, default=8123, help="default: 8123; 0 takes any free port"
    )
    parser.add_argument(
        "--config",
        type=Path,
        default=CHECKOUT / ".demo",
        metavar="FOLDER",
        help="where Home Assistant keeps its state; default: .demo in the checkout",
    )
    arguments = parser.parse_args()
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.default_int_handler)
    try:
        with suppress(KeyboardInterrupt):
            run(arguments.config, arguments.port)
    except (StartError, OSError) as error:
        sys.exit(str(error))
    except ApiError as error:
        sys.exit(f"{error}\nTo start afresh, delete {arguments.config}.")


main()
