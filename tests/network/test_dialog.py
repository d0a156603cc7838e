"""Adding an input in Home Assistant's own dialog, and seeing it on the card."""

import socket

from playwright.sync_api import expect

from demo.instance import HOST
from tests.lib.realtime.datagrams import ddp
from tests.live.browser import lit_dots
from tests.live.test_dialogs import PAGE, dialog, fill, finish, submit


def test_add_an_input_and_watch_it(ha, tab, tmp_path):
    entry = ha.add_device("c8620", "Desk")
    ha.add_segment(entry, "Corner", x=0, y=0, width=2, height=2)
    page, form = tab.page, dialog(tab)
    page.goto(PAGE)
    page.get_by_role("button", name="Add realtime input").click()
    expect(form).to_contain_text("no authentication")
    fill(form, timeout=0)
    fill(form, senders="my-pc")
    submit(form)
    expect(form.locator("ha-alert").last).to_contain_text("my-pc")
    page.screenshot(path=tmp_path / "form.png")
    fill(form, senders=HOST)
    submit(form)
    finish(form)

    card = tab.show_live("light.desk")
    with socket.socket(type=socket.SOCK_DGRAM) as udp:

        def send_and_look():
            udp.sendto(ddp(bytes(30) + b"\xff" * 3), (HOST, 4048))
            return lit_dots(card)

        tab.until(send_and_look, {(2, 1)})
    expect(card.get_by_text("Live stream")).to_be_visible()
    expect(card.get_by_role("button", name="Power")).to_have_attribute(
        "aria-pressed", "true"
    )
