"""The real rgpiod on loopback, locked down by the very files of the guide."""

from contextlib import suppress
from functools import cache
import os
from pathlib import Path
import random
import re
import socket
import subprocess
import time
from zlib import crc32

ROOT = Path(__file__).parents[2]
HOST = "127.0.0.1"
GUIDE = (ROOT / "docs/guides/another-room.md").read_text()
PERMITS = re.search(r"```ini\n(\[i2c\].*?)```", GUIDE, re.DOTALL)[1]
_, *OPTIONS = re.search(r"ExecStart=(.*)", GUIDE)[1].split()


@cache
def program():
    built = os.environ.get("RGPIOD") or subprocess.check_output(
        [ROOT / "scripts/tools/rgpiod"], text=True
    )
    return Path(built.strip())


@cache
def stand_in_nodes():
    source = Path(__file__).with_name("nodes.c")
    library = program().with_name(f"nodes-{crc32(source.read_bytes()):x}.so")
    if not library.exists():
        unfinished = library.with_suffix(f".{os.getpid()}")
        flags = "-O2", "-Wall", "-Werror", "-shared", "-fPIC"
        subprocess.run(["gcc", *flags, "-o", unfinished, source], check=True)
        unfinished.rename(library)
    return library


def free_port():
    """Return one that the daemon takes. It refuses those that the kernel hands out."""
    while True:
        with socket.socket() as trial, suppress(OSError):
            trial.bind((HOST, port := random.SystemRandom().randrange(20000, 32000)))
            return port


class Daemon:
    """`environment` is for nodes.c. Without one, the daemon has the kernel's nodes."""

    def __init__(self, folder, environment=None, permits=PERMITS):
        self.port, self.allowed = free_port(), HOST
        self._folder, self._process = Path(folder), None
        self._environment = {}
        if environment is not None:
            self._environment = {"LD_PRELOAD": stand_in_nodes(), **environment}
        (self._folder / "permits").write_text(permits)

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.kill()

    @property
    def printed(self):
        return (self._folder / "printed").read_text(errors="replace")

    def start(self):
        ours = {"192.168.1.10": self.allowed, "/etc/rgpiod": self._folder}
        options = [ours.get(option, option) for option in OPTIONS]
        with (self._folder / "printed").open("w") as printed:
            self._process = subprocess.Popen(
                [program(), "-l", "-p", str(self.port), *options],
                cwd=self._folder,
                env=self._environment,
                stdout=printed,
                stderr=printed,
                # It goes on ignoring SIGPIPE, as it does under systemd.
                restore_signals=False,
            )
        listening = f"0100007F:{self.port:04X} 00000000:0000 0A"
        while listening not in Path("/proc/net/tcp").read_text():
            assert self._process.poll() is None
            time.sleep(0.002)

    def signal(self, number):
        self._process.send_signal(number)

    def kill(self):
        self._process.kill()
        self._process.wait()
