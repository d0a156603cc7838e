"""A Home Assistant process on loopback, in a configuration folder of its own."""

import json
import os
from pathlib import Path
import socket
import subprocess
import sys
from typing import Self

import requests

from .client import ApiError, Client, Json, wait_for

HOST = "127.0.0.1"
USERNAME = PASSWORD = "demo"  # noqa: S105 - printed for the user, and good on loopback only
CHECKOUT = Path(__file__).resolve().parents[1]
INTEGRATION = CHECKOUT / "custom_components" / "led_drivers"

# No default_config: it starts network discovery.
CONFIGURATION = """\
recorder:
history:
logbook:
media_source:
automation: !include automations.yaml
scene: !include scenes.yaml
script: !include scripts.yaml
"""


class StartError(Exception):
    """Home Assistant could not be started."""


def claim_port(port: int) -> int:
    """Return `port` if it is free, or any free port for 0."""
    with socket.socket() as probe:
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind((HOST, port))
        except (OSError, OverflowError) as error:
            message = f"Cannot listen on port {port} ({error}). Choose another port."
            raise StartError(message) from error
        return int(probe.getsockname()[1])


class Instance(Client):
    """Starts Home Assistant, onboarded, and is its owner's client.

    `integration` is linked into the folder; with None, the caller installs it.
    Home Assistant may install requirements only in a `python` that is not ours.
    """

    # It has every requirement already.
    ready_python = sys.executable

    def __init__(
        self,
        config: Path,
        port: int = 0,
        integration: Path | None = INTEGRATION,
        python: Path | None = None,
    ) -> None:
        self.config = config.resolve()
        self.port = claim_port(port)
        self.log_path = self.config / "home-assistant.log"
        self._integration, self._python = integration, python
        self._process: subprocess.Popen[bytes] | None = None
        super().__init__(f"http://{HOST}:{self.port}")

    def __enter__(self) -> Self:
        self.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    @property
    def process(self) -> subprocess.Popen[bytes]:
        """The process that was started last."""
        if self._process is None:
            message = "Home Assistant has not been started."
            raise StartError(message)
        return self._process

    def start(self) -> None:
        """Start, and return when every integration is set up."""
        self._prepare()
        self.tokens = {}
        # -P keeps the checkout off the module path.
        command = [
            self._python or self.ready_python,
            "-P",
            Path(__file__).with_name("offline.py"),
        ]
        if not self._python:
            command.append("--skip-pip")
        with (self.config / "console.log").open("wb") as console:
            self._process = subprocess.Popen(  # noqa: S603
                [*command, "--config", str(self.config)],
                cwd=self.config,
                env=_environment(),
                stdin=subprocess.DEVNULL,
                stdout=console,
                stderr=console,
                # Ctrl-C is for the launcher, which then stops this once.
                process_group=0,
            )
        try:
            wait_for(self._log_in_owner, timeout=240)
            wait_for(lambda: self.get("/api/config")["state"] == "RUNNING", timeout=240)
        except BaseException:
            self.stop()
            raise

    def stop(self) -> None:
        """Stop cleanly, if running."""
        if self._process is None:
            return
        self._process.terminate()
        try:
            self._process.wait(60)
        except subprocess.TimeoutExpired:
            self.kill()
            raise

    def kill(self) -> None:
        """End the process as `kill -9` does."""
        self.process.kill()
        self.process.wait()

    def restart(self) -> None:
        """Stop cleanly and start again, on the same port."""
        self.stop()
        self.start()

    def _log_in_owner(self) -> bool:
        if self.process.poll() is not None:
            message = f"Home Assistant ended early. See {self.config / 'console.log'}."
            raise StartError(message)
        try:
            self.request("GET", "/manifest.json")
        except requests.ConnectionError, ApiError:
            return False
        if not (self.config / ".storage" / "auth_provider.homeassistant").exists():
            self.post(
                "/api/onboarding/users",
                name="Demo",
                username=USERNAME,
                password=PASSWORD,
                client_id=self.client_id,
                language="en",
            )
        self.log_in(USERNAME, PASSWORD)
        return True

    def _prepare(self) -> None:
        storage = self.config / ".storage"
        storage.mkdir(parents=True, exist_ok=True)
        (self.config / "media").mkdir(exist_ok=True)
        # The steps left out would add integrations that use the internet.
        skipped = {"done": ["core_config", "analytics", "integration"]}
        for name, text in {
            "configuration.yaml": CONFIGURATION,
            "automations.yaml": "[]\n",
            "scenes.yaml": "",
            "scripts.yaml": "",
            ".storage/onboarding": _stored("onboarding", (4, 1), skipped),
        }.items():
            if not (self.config / name).exists():
                (self.config / name).write_text(text)

        # An `http:` block in YAML would hold for only five minutes.
        stable = {
            "server_host": [HOST],
            "server_port": self.port,
            "cors_allowed_origins": [],
            "ip_ban_enabled": False,
            "login_attempts_threshold": -1,
            "ssl_profile": "modern",
            "use_x_frame_options": True,
        }
        http = {"stable": stable, "pending": None, "yaml_migration_done": True}
        (storage / "http").write_text(_stored("http", (2, 1), http))

        if self._integration:
            link = self.config / "custom_components" / self._integration.name
            link.parent.mkdir(exist_ok=True)
            link.unlink(missing_ok=True)
            link.symlink_to(self._integration)


def _environment() -> dict[str, str]:
    """Return our variables, with Python set as in Home Assistant's own image."""
    kept = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith("PYTHON")
    }
    return kept | {"PYTHONMALLOC": "mimalloc", "PYTHONNOUSERSITE": "1"}


def _stored(key: str, version: tuple[int, int], data: Json) -> str:
    major, minor = version
    return json.dumps(
        {"key": key, "version": major, "minor_version": minor, "data": data}
    )
