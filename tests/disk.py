"""Plants, reads and damages our files in a test's `.storage` folder, which can fail.

Home Assistant's own files are not there. The test plugin keeps them in `hass_storage`.
"""

import errno
from io import BytesIO
import json
import os
from pathlib import Path
import re
import threading

import numpy as np
from PIL import Image
import pytest

from homeassistant.helpers import issue_registry as ir


def noise(seed, frames=1):
    """Return a GIF that does not compress."""
    random = np.random.default_rng(seed)
    first, *rest = map(
        Image.fromarray, random.integers(0, 256, (frames, 12, 16, 3), np.uint8)
    )
    first.save(file := BytesIO(), "GIF", save_all=True, append_images=rest, duration=50)
    return file.getvalue()


def issues(hass):
    return [issue.translation_key for issue in ir.async_get(hass).issues.values()]


class WatchedDisk:
    """Watches the system calls that change our files."""

    def __init__(self, folder, monkeypatch):
        self.folder = folder
        # An errno, and the paths that it is for.
        self.error, self.failing = None, ""
        self.written = []
        # Clear it to hold up a write. `is_writing` is set once one has begun.
        self.go_on, self.is_writing = threading.Event(), threading.Event()
        self.go_on.set()
        # What a crash at any moment would have left without its file.
        self.dangling = set()
        # Called after each change of a file.
        self.on_change = lambda: None
        self._rename, self._unlink = os.rename, os.unlink
        monkeypatch.setattr(os, "rename", self._renamed)
        monkeypatch.setattr(os, "unlink", self._unlinked)

    def plant(self, files):
        """Write whole files, which are given by their keys."""
        for key, stored in files.items():
            (path := self.folder / key).parent.mkdir(exist_ok=True)
            path.write_text(json.dumps(stored))

    def files(self):
        """Return every whole file by its key."""
        return {
            str(path.relative_to(self.folder)): json.loads(path.read_text())
            for path in self.folder.rglob("*")
            if path.is_file()
        }

    def path(self, rig, suffix=""):
        return self.folder / f"led_drivers.{rig.entry.entry_id}{suffix}"

    def data(self, rig, suffix=""):
        return json.loads(self.path(rig, suffix).read_text())["data"]

    def edit(self, rig, suffix, change):
        stored = json.loads((path := self.path(rig, suffix)).read_text())
        change(stored)
        path.write_text(json.dumps(stored))

    def large(self):
        return sorted(self.folder.glob("led_drivers.*.large/*"))

    def references(self):
        """Return the large values that any file names, through any other."""
        files, found = [*filter(Path.is_file, self.folder.glob("led_drivers.*"))], set()
        files += self.folder.glob("led_drivers.*.earlier/[0-9]*")
        while files:
            if (file := files.pop()).exists():
                names = re.findall(r'"\$large": ?"(\w+)"', file.read_text())
                owner = re.search(r"led_drivers\.\w+(?=[./]|$)", str(file))[0]
                paths = {self.folder / f"{owner}.large" / name for name in names}
                files += paths - found
                found |= paths
        return found

    def _renamed(self, source, target):
        if "led_drivers." not in str(target):
            return self._rename(source, target)
        self.is_writing.set()
        self.go_on.wait(30)
        if self.error and self.failing in str(target):
            raise OSError(self.error, os.strerror(self.error))
        self._rename(source, target)
        self.written.append((Path(target), Path(target).stat().st_size))
        return self._check()

    def _unlinked(self, path, **options):
        is_ours = "led_drivers." in str(path) and "tmp" not in Path(path).name
        if is_ours and self.error == errno.EROFS:
            raise OSError(self.error, os.strerror(self.error))
        self._unlink(path, **options)
        if is_ours:
            self._check()

    def _check(self):
        self.on_change()
        self.dangling |= {path for path in self.references() if not path.exists()}


@pytest.fixture
def disk(hass, monkeypatch):
    (folder := Path(hass.config.path(".storage"))).mkdir(exist_ok=True)
    disk = WatchedDisk(folder, monkeypatch)
    yield disk
    disk.go_on.set()
    assert not disk.dangling
