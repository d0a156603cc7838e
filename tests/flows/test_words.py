"""The forms for devices, options and segments match their translations."""

from functools import partial

from custom_components.led_drivers.flows.device import device_schema
from custom_components.led_drivers.flows.option_fields import option_sections
from custom_components.led_drivers.flows.sections import SectionedForm
from custom_components.led_drivers.flows.segment import segment_schema
from custom_components.led_drivers.lib.base.geometry import Geometry
from custom_components.led_drivers.lib.chips import CHIPS
from custom_components.led_drivers.runtime.ambient import AMBIENT_DEFAULTS
from custom_components.led_drivers.runtime.config import DEFAULTS
from scripts.reference import any_device_list

from .words import check_form


def test_forms_match_the_code(words):
    check = partial(check_form, words)
    steps = words["config"]["step"]
    devices = {
        key: device_schema(chip, any_device_list(chip), is_new=True)
        for key, chip in CHIPS.items()
    }
    assert steps["user"]["menu_options"].keys() == {*CHIPS, "canvas"}
    for key, schema in devices.items():
        check(steps[key], schema)
    check(
        steps["reconfigure"],
        *(
            device_schema(
                chip, any_device_list(chip), is_new=False, present={"matrix_width": 8}
            )
            for chip in CHIPS.values()
        ),
    )
    names = words["entity"]["light"]["leds"]["state_attributes"]["effect"]["state"]
    whole = Geometry(32, 8, 3)
    options = [
        option_sections(chip, whole, names, is_spi=True) for chip in CHIPS.values()
    ]
    check(
        words["options"]["step"]["init"],
        *(
            SectionedForm(sections, DEFAULTS | AMBIENT_DEFAULTS).schema()
            for sections in options
        ),
    )
    for step in words["config_subentries"]["segment"]["step"].values():
        check(step, *(segment_schema(Geometry(8, rows, 1)) for rows in (1, 8)))
