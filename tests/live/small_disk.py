"""Fills a small `.storage`, then makes it read-only. Needs a mount namespace."""

from contextlib import suppress
from pathlib import Path
import subprocess
import sys

from demo.client import DOMAIN, wait_for
from demo.instance import Instance

LEVEL = "number.desk_current_level"


def issues(ha):
    found = ha.command("repairs/list_issues")["issues"]
    return [issue for issue in found if issue["domain"] == DOMAIN]


def level(ha, entry):
    return ha.diagnostics(entry)["simulator"]["settings"]["current_level"]


def endure(ha, entry, value, reason):
    """Change a device whose disk refuses, and reload it."""
    ha.call("number.set_value", LEVEL, value=value)
    ha.call(f"{DOMAIN}.set_page", "light.desk", page=value, text="灯" * 900)
    (issue,) = wait_for(lambda: issues(ha))
    assert issue["translation_placeholders"] == {
        "name": "Desk",
        "reason": reason.replace("-", "\\-"),
    }
    ha.reload(entry)
    for action, peak in ("turn_on", 255), ("turn_off", 0):
        ha.call(f"light.{action}", "light.desk", transition=0)
        assert max(map(max, ha.shown(entry))) == peak
    assert (level(ha, entry), len(issues(ha))) == (value, 1)


def main(config):
    storage = config / ".storage"
    storage.mkdir()

    def mount(options):
        command = ["mount", "-t", "tmpfs", "-o", options, "tmpfs", storage]
        subprocess.run(command, check=True)

    mount("size=1m")
    with Instance(config) as ha:
        entry = ha.add_device("wb9900m", "Desk")
        ha.call("number.set_value", LEVEL, value=31)
        entries = storage / "core.config_entries"
        wait_for(lambda: entries.exists() and entry in entries.read_text())

        with suppress(OSError):
            (storage / "filler").write_bytes(bytes(2 << 20))
        endure(ha, entry, 2, "No space left on device")
        (storage / "filler").unlink()
        wait_for(lambda: not issues(ha))
        assert '"current_level":2,' in (storage / f"{DOMAIN}.{entry}").read_text()

        mount("remount,ro")
        endure(ha, entry, 3, "Read-only file system")
        mount("remount,rw")
        ha.restart()
        assert (level(ha, entry), issues(ha)) == (3, [])
        pages = ha.state("select.desk_page")["attributes"]["options"]
        assert pages == ["rotate", "2", "3"]


if __name__ == "__main__":
    main(Path(sys.argv[1]))
