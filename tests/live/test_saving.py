"""Saving in a real Home Assistant, with slow pictures, crashes and bad disks."""

from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, HTTPServer
from io import BytesIO
import subprocess
import sys
from threading import Event, Thread
import time

from PIL import Image
import pytest

from demo.client import DOMAIN, ApiError
from demo.instance import CHECKOUT, HOST

from .small_disk import LEVEL, issues, level


class SlowPicture(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.set()
        self.server.go_on.wait(9)
        Image.new("L", (16, 12), 255).save(file := BytesIO(), "PNG")
        self.send_response(200)
        self.send_header("Content-Type", "image/png")
        self.end_headers()
        self.wfile.write(file.getvalue())


@pytest.fixture
def server():
    with HTTPServer((HOST, 0), SlowPicture) as server:
        server.asked, server.go_on = Event(), Event()
        Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


def test_a_slow_picture_a_reload_and_a_crash(own_ha, server):
    ha, entry = own_ha, own_ha.add_device("wb9900m", "Desk")
    ha.add_template("image", "Slow", url=f"http://{HOST}:{server.server_port}/")
    (ha.config / "www").mkdir(exist_ok=True)
    first, *rest = (Image.effect_noise((16, 12), 99) for _ in range(50))
    first.save(ha.config / "www" / "a.gif", save_all=True, append_images=rest)
    ha.call(f"{DOMAIN}.show_image", "light.desk", path="www/a.gif")
    code = ha.state("text.desk_content_code")["state"]
    ha.call("number.set_value", LEVEL, value=31)
    with ThreadPoolExecutor() as pool:
        show = f"{DOMAIN}.show_image"
        slow = pool.submit(ha.call, show, "light.desk", image_entity="image.slow")
        assert server.asked.wait(9)
        ha.reload(entry)
        ha.call("number.set_value", LEVEL, value=2)
        server.go_on.set()
        assert isinstance(slow.exception(), ApiError)
    time.sleep(2)
    ha.kill()
    ha.start()
    assert (level(ha, entry), issues(ha)) == (2, [])
    assert ha.state("text.desk_content_code")["state"] == code
    assert len([*ha.config.glob(".storage/led_drivers.*.large/*")]) == 1


def test_a_full_and_a_read_only_disk(tmp_path):
    namespace = ["unshare", "--map-root-user", "--mount"]
    mount = ["mount", "-t", "tmpfs", "tmpfs", tmp_path]
    if subprocess.run([*namespace, *mount], check=False).returncode:
        pytest.skip("This host does not let a test mount a small disk")
    command = [*namespace, sys.executable, "-m", "tests.live.small_disk", tmp_path]
    subprocess.run(command, check=True, cwd=CHECKOUT)
