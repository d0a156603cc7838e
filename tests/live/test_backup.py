"""Home Assistant's own backups, made while a picture keeps changing."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
import shutil
from threading import Event

from PIL import Image
import pytest
from websockets.exceptions import ConnectionClosed

from demo.client import DOMAIN, wait_for
from demo.instance import StartError

from .small_disk import issues

CODE = "text.desk_content_code"


def show_noise(ha):
    (ha.config / "www").mkdir(exist_ok=True)
    Image.effect_noise((16, 12), 99).convert("RGB").save(ha.config / "www" / "a.png")
    ha.call(f"{DOMAIN}.show_image", "light.desk", path="www/a.png", transition=0)


def back_up(ha):
    """Make a backup, and return the event that tells how it ended."""
    with ha.socket() as events:
        events.command("backup/subscribe_events")
        ha.command("backup/generate", agent_ids=["backup.local"])
        while (event := events.event(60)).get("state") not in {"completed", "failed"}:
            pass
    wait_for(lambda: ha.command("backup/info")["state"] == "idle")
    return event


def test_a_backup_under_a_changing_picture_restores_whole(own_ha):
    ha, entry = own_ha, own_ha.add_device("wb9900m", "Desk")
    show_noise(ha)
    code, shown = ha.state(CODE)["state"], ha.shown(entry)
    scene = {"name": "Was", "entities": {CODE: code}}
    ha.post("/api/config/scene/config/was", **scene)
    wait_for(lambda: any(s["entity_id"] == "scene.was" for s in ha.get("/api/states")))
    # A device keeps 100 pictures, so from here on each new one has a file deleted.
    for _ in range(101):
        show_noise(ha)
    done = Event()

    def keep_changing():
        while not done.wait(0.05):
            show_noise(ha)

    with ThreadPoolExecutor() as pool:
        changing = pool.submit(keep_changing)
        try:
            assert [back_up(ha)["state"] for _ in range(3)] == ["completed"] * 3
        finally:
            done.set()
        changing.result()

    newest = max(ha.command("backup/info")["backups"], key=lambda one: one["date"])
    ha.remove(entry)
    assert not [*ha.config.glob(f".storage/{DOMAIN}.{entry}*")]
    with suppress(ConnectionClosed):
        ha.command(
            "backup/restore", backup_id=newest["backup_id"], agent_id="backup.local"
        )
    ha.process.wait(60)
    # The next start only restores the files, and then ends to be started again.
    with pytest.raises(StartError):
        ha.start()
    # The backup holds a copy of the integration, where the test has a link to it.
    shutil.rmtree(ha.config / "custom_components")
    ha.start()
    assert issues(ha) == []
    assert ha.shown(entry) != shown
    assert max(map(max, ha.shown(entry))) > 0
    ha.call("scene.turn_on", "scene.was")
    wait_for(lambda: ha.shown(entry) == shown)
