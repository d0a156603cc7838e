"""The card listens only while it is seen, and finds its way back by itself."""

from playwright.sync_api import expect

from .browser import SET_HIDDEN, card, expect_animation, expect_live, picture


def add_rainbow(ha):
    entry = ha.add_device("c7600", "Shelf", pixel_count=16)
    ha.call("light.turn_on", "light.shelf", effect="rainbow")
    return entry


def expect_silence(tab):
    tab.until(tab.subscriptions, 0)
    # The server answers in order, so frames that were on their way come first.
    tab.page.evaluate("document.querySelector('home-assistant').hass.connection.ping()")
    before = tab.frames
    tab.page.wait_for_timeout(300)
    assert tab.frames == before > 0


def test_no_frames_come_while_no_one_is_watching(ha, tab):
    add_rainbow(ha)
    filler = {"type": "markdown", "content": "Filler\n\n" * 100 + "The end"}
    shown = tab.show(card("light.shelf"), filler)
    expect_live(shown)
    assert tab.subscriptions() == 1

    tab.page.get_by_text("The end").scroll_into_view_if_needed()
    expect_silence(tab)
    shown.scroll_into_view_if_needed()
    expect_animation(tab, shown)

    tab.page.evaluate(SET_HIDDEN, True)
    expect_silence(tab)
    tab.page.evaluate(SET_HIDDEN, False)
    expect_animation(tab, shown)
    assert tab.subscriptions() == 1

    tab.page.locator("#sidebar-config").click()
    expect_silence(tab)


def test_it_follows_the_entry_through_reloads(ha, tab):
    entry = add_rainbow(ha)
    shown = tab.show_live("light.shelf")

    ha.reload(entry)
    expect_live(shown)
    expect_animation(tab, shown)

    ha.set_options(entry, matrix_width=4)
    tab.until(lambda: picture(shown).size, (4, 4))
    expect_animation(tab, shown)

    ha.command("config_entries/disable", entry_id=entry, disabled_by="user")
    expect(shown.locator(".notice")).not_to_be_empty()
    ha.command("config_entries/disable", entry_id=entry, disabled_by=None)
    expect_live(shown)
    expect_animation(tab, shown)

    # Another entry takes over the entity id.
    ha.remove(entry)
    expect(shown.locator(".notice")).to_contain_text("light.shelf")
    add_rainbow(ha)
    expect_live(shown)
    tab.until(lambda: picture(shown).size, (16, 1))
    expect_animation(tab, shown)
    assert tab.subscriptions() == 1


def test_it_recovers_from_a_dropped_connection_and_a_restart(own_ha, open_tab):
    add_rainbow(own_ha)
    tab = open_tab(own_ha)
    shown = tab.show_live("light.shelf")
    tab.page.evaluate("window.samePage = true")

    tab.reconnect()
    tab.until(tab.subscriptions, 1)
    expect_live(shown)
    expect_animation(tab, shown)
    assert tab.errors == []

    own_ha.stop()
    expect(shown.locator(".notice")).not_to_be_empty()
    expect(shown.get_by_role("button", name="Power")).to_be_disabled()
    own_ha.start()
    expect_live(shown)
    expect_animation(tab, shown)
    assert tab.page.evaluate("window.samePage")
    # Chromium reports each attempt to reach the stopped server.
    tab.errors[:] = [error for error in tab.errors if "net::ERR_" not in error]
