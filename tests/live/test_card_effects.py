"""Choosing a look by eye, and sending a picture."""

from io import BytesIO

from PIL import Image
from playwright.sync_api import expect

from .browser import PHONE, SET_HIDDEN, expect_animation, open_effects, picture, press


def tile(shown, name):
    return shown.locator(".tile", has=shown.page.get_by_text(name, exact=True))


def asked_for(tab, kind):
    return {key for request in tab.requests("card/previews") for key in request[kind]}


def test_previews_run_only_for_what_is_on_screen(ha, tab):
    ha.add_device("c7600", "Shelf", pixel_count=12)
    ha.call("light.turn_on", "light.shelf", effect="rainbow")
    shown = tab.show_live("light.shelf")
    assert not tab.requests("card/previews")

    open_effects(shown)
    expect_animation(tab, tile(shown, "Rainbow"))
    assert picture(tile(shown, "Rainbow")).size == (12, 1)
    assert 4 < len(asked_for(tab, "moving")) < 20

    shown.get_by_role("radio", name="Signals").click()
    tab.until(lambda: asked_for(tab, "still"), {"strobe"})
    assert "rainbow" not in asked_for(tab, "moving")
    press(shown, "Play the preview of Strobe, which flashes")
    tab.until(lambda: "strobe" in asked_for(tab, "moving"), True)

    tab.page.evaluate(SET_HIDDEN, True)
    tab.until(lambda: tab.requests("card/previews"), [])
    tab.page.evaluate(SET_HIDDEN, False)
    tab.until(lambda: len(tab.requests("card/previews")), 1)
    open_effects(shown)
    tab.until(lambda: tab.requests("card/previews"), [])


def test_reduced_motion_and_the_keyboard(ha, open_tab):
    ha.add_device("c8620", "Badge")
    tab = open_tab(ha, reduced_motion="reduce")
    shown, keys = tab.show_live("light.badge"), tab.page.keyboard
    shown.get_by_role("button", name="Effect").press("Enter")
    tab.until(lambda: "off" in asked_for(tab, "still"), True)
    assert not asked_for(tab, "moving")
    press(shown, "Animate the previews")
    tab.until(lambda: "off" in asked_for(tab, "moving"), True)

    search = shown.get_by_role("searchbox")
    search.fill("<b>plaid")
    expect(shown.get_by_text("No effect matches “<b>plaid”.")).to_be_visible()
    search.fill(" PLAS ")
    keys.press("Enter")
    expect(shown.locator(".status")).to_contain_text("Plasma")

    search.fill("")
    for key in ["ArrowDown", "ArrowRight", "ArrowRight", "Space"]:
        keys.press(key)
    expect(shown.locator(".status")).to_contain_text("Clock")
    # The tiles are one stop for Tab.
    keys.press("Tab")
    expect(shown.get_by_role("slider", name="Brightness")).to_be_focused()
    keys.press("Escape")
    expect(shown.get_by_role("button", name="Effect: Clock")).to_be_focused()
    expect(search).to_be_hidden()


def test_settings_show_where_they_have_an_effect(ha, open_tab):
    ha.add_device("c7600", "Shelf", pixel_count=12)
    ha.call("light.turn_on", "light.shelf")
    tab = open_tab(ha, **PHONE)
    shown = tab.show_live("light.shelf")
    expect(shown.get_by_role("button", name="Adjust")).to_be_hidden()

    ha.call("light.turn_on", "light.shelf", effect="comet")
    shown.get_by_role("button", name="Adjust").tap()
    shown.get_by_role("slider", name="Speed").fill("80")
    shown.get_by_role("slider", name="Tail length").fill("20")
    shown.get_by_role("radio", name="Reverse").tap()
    expect(shown.get_by_role("radiogroup", name="Palette")).to_be_hidden()

    ha.call("light.turn_on", "light.shelf", effect="color_cycle")
    shown.get_by_role("radio", name="Ocean").tap()

    wanted = {
        "number.shelf_effect_speed": "80",
        "number.shelf_effect_intensity": "20",
        "select.shelf_effect_direction": "reverse",
        "select.shelf_palette": "ocean",
    }
    tab.until(lambda: {key: ha.state(key)["state"] for key in wanted}, wanted)
    ha.call("light.turn_on", "light.shelf", effect="breathe")
    expect(shown.get_by_role("radiogroup", name="Direction")).to_be_hidden()


def test_your_own_colours_and_pages(ha, tab):
    ha.add_device("c7600", "Shelf", pixel_count=12)
    ha.call("light.turn_on", "light.shelf", effect="color_cycle")
    shown = tab.show_live("light.shelf")
    press(shown, "Adjust")
    shown.get_by_text("Your own colors").click()
    pasted = '{"palette": [0, "FF0000", 40, "00FF00", 255, "0000FF"]}'
    shown.get_by_role("textbox", name="Paste colors").fill(pasted)
    press(shown, "Use these colors")
    expect(shown.get_by_label("Color 2")).to_have_value("#00ff00")
    shown.get_by_label("Color 2").fill("#ffffff")
    tab.until(
        lambda: ha.state("text.shelf_content_code")["state"].split()[-1],
        "@ff000000ffffff280000ffff",
    )
    while shown.locator(".stops input").count() > 2:
        press(shown, "Remove the last color")
    expect(shown.get_by_role("radio", name="Custom colors")).to_be_checked()
    for name in "Color 1", "Color 2":
        shown.get_by_label(name).fill("#00ff00")
    tab.until(lambda: picture(shown).getpixel((5, 0)), (0, 255, 0, 255))

    shown.get_by_role("textbox", name="Name").fill("<b>Lawn")
    press(shown, "Save the palette")
    expect(shown.get_by_role("radio", name="<b>Lawn")).to_be_checked()

    def mix_blue():
        for name in "Color 1", "Color 2":
            shown.get_by_label(name).fill("#0000ff")
        expect(shown.get_by_role("radio", name="Custom colors")).to_be_checked()

    def save_again(respond):
        tab.page.once(
            "dialog", lambda asked: (questions.append(asked.message), respond(asked))
        )
        press(shown, "Save the palette")

    questions = []
    mix_blue()
    shown.get_by_role("textbox", name="Name").fill("<b> lawn")
    save_again(lambda asked: asked.dismiss())
    shown.get_by_role("radio", name="<b>Lawn").click()
    tab.until(lambda: picture(shown).getpixel((5, 0)), (0, 255, 0, 255))
    mix_blue()
    save_again(lambda asked: asked.accept())
    expect(shown.get_by_role("radio", name="<b>Lawn")).to_be_checked()
    tab.until(lambda: picture(shown).getpixel((5, 0)), (0, 0, 255, 255))
    assert questions == ["Replace the palette “<b>Lawn” on every light?"] * 2

    tab.page.once("dialog", lambda dialog: dialog.accept())
    press(shown, "Delete the palette")
    expect(shown.get_by_role("radio", name="<b>Lawn")).to_have_count(0)

    for page in "rainbow", "breathe":
        ha.call(
            "led_drivers.set_page", "light.shelf", page=page, effect=page, duration=99
        )
    ha.call("light.turn_on", "light.shelf", effect="pages")
    present = shown.locator("[aria-current]")
    expect(present).to_have_accessible_name("rainbow")
    press(shown, "Next page")
    expect(present).to_have_accessible_name("breathe")
    shown.get_by_role("radio", name="rainbow").click()
    expect(present).to_have_accessible_name("rainbow")
    tab.until(lambda: ha.state("select.shelf_page")["state"], "rainbow")


def test_a_picture_from_the_phone(ha, open_tab):
    entry = ha.add_device("c8620", "Badge")
    tab = open_tab(ha, locale="zh-CN", **PHONE)
    shown = tab.show_live("light.badge")

    def send(data):
        with tab.page.expect_file_chooser() as chooser:
            shown.get_by_role("button", name="显示图片").tap()
        chooser.value.set_files({"name": "a.png", "mimeType": "", "buffer": data})

    image, file = Image.new("RGB", (8, 8)), BytesIO()
    image.paste("white", (0, 0, 3, 8))
    image.save(file, "PNG")
    send(file.getvalue())
    tab.until(lambda: ha.shown(entry), [[255] * 3 + [0] * 5] * 8)

    send(b"A shopping list")
    expect(tab.page.locator("notification-manager")).to_contain_text("不是可读取的图片")
    # Chromium reports the refusal.
    tab.errors[:] = [error for error in tab.errors if "400" not in error]


def test_enter_takes_the_effect_whose_name_was_typed(ha, tab):
    ha.add_device("c7600", "Shelf", pixel_count=12)
    shown = tab.show_live("light.shelf")
    shown.get_by_role("button", name="Effect").click()
    for typed, effect in ("fire", "fire"), ("colour cycle", "color_cycle"):
        shown.get_by_placeholder("Search effects").fill(typed)
        tab.page.keyboard.press("Enter")
        tab.until(lambda: ha.state("light.shelf")["attributes"]["effect"], effect)
