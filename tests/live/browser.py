"""Drives Home Assistant's pages in Chromium, and reads the card as a viewer would."""

from base64 import b64decode
from io import BytesIO
import json
import re
import shutil
import time

from PIL import Image
from playwright.sync_api import expect

DASHBOARD = "test-cards"
# Home Assistant's own pictures that it would fetch from the internet.
REMOTE_PICTURES = re.compile(r"/api/brands/(?!integration/led_drivers/)|/stub_config/")
BLANK = '<svg xmlns="http://www.w3.org/2000/svg"/>'
PATIENCE = 30
PHONE = {
    "viewport": {"width": 320, "height": 700},
    "has_touch": True,
    "is_mobile": True,
}
# A headless browser has no tab strip to hide a page behind.
SET_HIDDEN = """hidden => {
    Object.defineProperty(document, "hidden", {value: hidden, configurable: true});
    document.dispatchEvent(new Event("visibilitychange"));
}"""

expect.set_options(timeout=PATIENCE * 1000)


def launch(playwright):
    path = shutil.which("chromium")
    assert path, "Install chromium, or run scripts/test-live as root."
    return playwright.chromium.launch(
        executable_path=path,
        args=[
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-quic",
            "--disable-sync",
            "--no-proxy-server",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        ],
    )


class Tab:
    """A logged-in page that keeps its errors and its websocket traffic."""

    def __init__(self, browser, ha, **options):
        self.ha = ha
        self.errors = []
        self.sent = []
        self.frames = 0
        defaults = {"viewport": {"width": 1280, "height": 900}, "locale": "en-US"}
        self.context = browser.new_context(
            base_url=ha.url, service_workers="block", **defaults | options
        )
        tokens = ha.tokens | {
            "hassUrl": ha.url,
            "clientId": ha.client_id,
            "expires": (time.time() + 600) * 1000,
        }
        self.context.add_init_script(
            f"""if (location.origin === {json.dumps(ha.url)})
                localStorage.hassTokens = {json.dumps(json.dumps(tokens))};
            delete Navigator.prototype.serviceWorker;"""
        )
        self.context.route(
            REMOTE_PICTURES,
            lambda route: route.fulfill(content_type="image/svg+xml", body=BLANK),
        )
        self.page = self.context.new_page()
        self.page.on(
            "pageerror", lambda error: self.errors.append(error.stack or error)
        )
        self.page.on("console", self._note_message)
        self.page.on("websocket", self._listen)

    def show(self, *cards):
        """Open a dashboard with these cards, and return the first of ours."""
        if not any(
            dashboard["url_path"] == DASHBOARD
            for dashboard in self.ha.command("lovelace/dashboards/list")
        ):
            self.ha.command(
                "lovelace/dashboards/create", url_path=DASHBOARD, title="Cards"
            )
        view = {"type": "sections", "sections": [{"type": "grid", "cards": cards}]}
        self.ha.command(
            "lovelace/config/save", url_path=DASHBOARD, config={"views": [view]}
        )
        self.page.goto(f"/{DASHBOARD}/0")
        return self.page.locator("led-drivers-card").first

    def show_live(self, entity, **config):
        """Open one card, and return it once it has had a frame."""
        shown = self.show(card(entity, **config))
        expect_live(shown)
        return shown

    def until(self, probe, expected):
        """Wait until `probe` gives the expected value, while the page runs."""
        deadline = time.monotonic() + PATIENCE
        while (seen := probe()) != expected and time.monotonic() < deadline:
            self.page.wait_for_timeout(50)
        assert seen == expected

    def swipe(self, start, end, rest=0):
        """Rest a finger for some seconds, move it quickly, and lift it on the move."""
        finger, began, steps = self.context.new_cdp_session(self.page), time.time(), 6
        for step, kind in enumerate(["touchStart", *["touchMove"] * steps, "touchEnd"]):
            x, y = (a + (b - a) * step / steps for a, b in zip(start, end, strict=True))
            points = [] if kind == "touchEnd" else [{"x": x, "y": y}]
            # The times make it a flick, however slow the machine is.
            touch = {"touchPoints": points, "timestamp": began + step * 0.008}
            finger.send("Input.dispatchTouchEvent", {"type": kind, **touch})
            if step == 0:
                self.page.wait_for_timeout(rest * 1000)
                began += rest

    def trace(self, *points):
        """Put a finger down at the first point, move it to each other, and lift it."""
        finger = self.context.new_cdp_session(self.page)
        for step, (x, y) in enumerate(points):
            kind = "touchMove" if step else "touchStart"
            touch = {"type": kind, "touchPoints": [{"x": x, "y": y}]}
            finger.send("Input.dispatchTouchEvent", touch)
        finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    def actions(self):
        """Return the names of the actions that the page has performed."""
        return [sent["service"] for sent in self.sent if "service" in sent]

    def reconnect(self):
        """Drop the connection, and wait until the page opens another."""
        with self.page.expect_websocket():
            self.page.evaluate(
                "document.querySelector('home-assistant').hass.connection.socket.close()"
            )

    def subscriptions(self):
        """Count the card's subscriptions to frames."""
        return len(self.requests("subscribe"))

    def requests(self, command):
        """Return the subscriptions by one of our commands that have not been ended."""
        ended = {message.get("subscription") for message in self.sent}
        return [
            message
            for message in self.sent
            if message["type"] == f"led_drivers/{command}"
            and message["id"] not in ended
        ]

    def _listen(self, socket):
        self.sent.clear()
        socket.on("framesent", lambda text: self.sent.append(json.loads(text)))
        socket.on("framereceived", self._count_frames)

    def _count_frames(self, text):
        self.frames += text.count('"type":"frame"')

    def _note_message(self, message):
        if message.type == "error":
            self.errors.append(f"{message.text} at {message.location['url']}")


def card(entity, **config):
    return {"type": "custom:led-drivers-card", "entity": entity, **config}


def expect_live(shown):
    expect(shown.locator(".dots, .digits").first).to_be_visible()
    expect(shown.locator(".notice")).to_be_empty()


def point_on(control, share=0.5):
    """Return the point that lies some share of the way along a control."""
    box = control.bounding_box()
    return box["x"] + share * box["width"], box["y"] + box["height"] / 2


def press(shown, name):
    shown.get_by_role("button", name=name, exact=True).click()


def open_effects(shown):
    shown.get_by_role("button", name=re.compile("^Effect")).click()


def picture(shown):
    """Return the dots that the card draws, one pixel for each."""
    address = shown.locator("canvas.lens").first.evaluate("lens => lens.toDataURL()")
    return Image.open(BytesIO(b64decode(address.partition(",")[2]))).convert("RGBA")


def lit_dots(shown):
    """Return the column and row of each dot that is clearly lit."""
    dots = picture(shown)
    return {
        (x, y)
        for x in range(dots.width)
        for y in range(dots.height)
        if max(dots.getpixel((x, y))[:3]) > 60
    }


def middle_of_dot(shown, column, row):
    columns, rows = picture(shown).size
    box = shown.locator(".dots").first.bounding_box()
    return (
        box["x"] + (column + 0.5) * box["width"] / columns,
        box["y"] + (row + 0.5) * box["height"] / rows,
    )


def expect_animation(tab, shown):
    seen = set()
    tab.until(lambda: seen.add(picture(shown).tobytes()) or len(seen), 4)
