"""The voice blueprint, spoken to through Home Assistant's own Assist."""

from pathlib import Path

from demo.client import DOMAIN, wait_for

from .test_pages import add_display, look_of, wait_until_shown

BLUEPRINT = Path(__file__).parents[2] / "blueprints/automation" / DOMAIN / "assist.yaml"


def test_sentences_show_a_message_an_effect_and_a_page(ha):
    entry = add_display(ha)
    ha.add_device("c7600", "Shelf", pixel_count=12)
    ha.call(f"{DOMAIN}.set_page", "light.desk", page="Weather", text="Sun")
    ha.command(
        "blueprint/save",
        domain="automation",
        path="assist.yaml",
        yaml=BLUEPRINT.read_text(),
    )
    use = {"path": "assist.yaml", "input": {"lights": ["light.desk", "light.shelf"]}}
    ha.post("/api/config/automation/config/voice", alias="Voice", use_blueprint=use)

    def say(text):
        response = ha.post("/api/conversation/process", text=text, language="en")
        return response["response"]["speech"]["plain"]["speech"]

    wait_for(lambda: "no display called hall" in say("Show hello on the hall"))
    say("Set the shelf to lava lamp.")
    assert ha.state("light.shelf")["attributes"]["effect"] == "lava_lamp"
    assert "cannot show" in say("set the shelf to clock")
    say("Set Shelf to red")
    assert ha.state("light.shelf")["attributes"]["rgb_color"] == [255, 0, 0]

    wanted = look_of(ha, entry, text="tea")
    say("Show tea on the desk display")
    wait_until_shown(ha, entry, wanted)
    ha.call(f"{DOMAIN}.dismiss", "light.desk")
    say("show the weather page on the desk")
    assert ha.state("select.desk_page")["state"] == "Weather"
    assert ha.state("light.desk")["attributes"]["effect"] == "pages"
    ha.request("DELETE", "/api/config/automation/config/voice")
