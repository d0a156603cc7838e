"""Has `hass_storage` hold our files too, as it holds those of Home Assistant's `Store`.

The tests that import `tests/storage/disk.py` use a real folder instead.
"""

import json
import time

import pytest

from custom_components.led_drivers.storage.disk import Disk


@pytest.fixture
def hass_storage(hass_storage, monkeypatch):
    def read(_, key):
        if key not in hass_storage:
            raise FileNotFoundError(key)
        return json.dumps(hass_storage[key]).encode()

    def write(_, key, content):
        hass_storage[key] = json.loads(content)

    def keys_under(_, prefix):
        return {key for key in [*hass_storage] if key.startswith(prefix)}

    monkeypatch.setattr(Disk, "read", read)
    monkeypatch.setattr(Disk, "write", write)
    monkeypatch.setattr(Disk, "keys_under", keys_under)
    monkeypatch.setattr(Disk, "delete", lambda _, key: hass_storage.pop(key, None))
    monkeypatch.setattr(Disk, "written_at", lambda *_: time.time())
    return hass_storage
