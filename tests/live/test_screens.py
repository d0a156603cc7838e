"""A screen in a real Home Assistant."""

import numpy as np
from playwright.sync_api import expect

from demo.client import DOMAIN, wait_for

CELSIUS = {"device_class": "temperature", "unit_of_measurement": "°C"}


def test_a_screen_follows_its_sensor_and_its_rules(ha, tab):
    entry = ha.add_device("c7600", "Kitchen", pixel_count=512, power_limit=0)
    ha.set_options(entry, matrix_width=32, serpentine=False)
    ha.post("/api/states/sensor.porch", state="4", attributes=CELSIUS)
    rules = [{"below": 0, "color": "blue"}, {"color": "red"}]
    rows = [{"effect": "clock"}, {"source": "sensor.porch", "rules": rules}]
    ha.call(f"{DOMAIN}.show", "light.kitchen", rows=rows)

    def channels_of_the_lower_half():
        return np.array(ha.shown(entry))[256:].any(axis=0).tolist()

    assert wait_for(lambda: channels_of_the_lower_half() == [True, False, False])
    ha.post("/api/states/sensor.porch", state="-4", attributes=CELSIUS)
    assert wait_for(lambda: channels_of_the_lower_half() == [False, False, True])
    shown = tab.show_live("light.kitchen")
    expect(shown.locator(".status")).to_contain_text("Screen")
