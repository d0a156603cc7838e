"""The list of devices in a form, and who else uses them."""

from collections.abc import Mapping, Sequence
from typing import Any, Final, NamedTuple, override

import voluptuous as vol

from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant
from homeassistant.helpers import selector
from homeassistant.helpers.importlib import async_import_module
from homeassistant.helpers.translation import async_get_translations

from ..const import DOMAIN
from ..lib.bus.catalog import Candidate, Reach
from ..lib.chips import CHIPS
from ..lib.errors import InputError
from ..lib.hardware import SIMULATOR, describe_devices
from .places import places_for
from .places.base import Place

CONF_DEVICE_PATH: Final = "device_path"
# The last choice in the list, which asks for a path.
TYPED: Final = "typed"
_LABELS: Final = {
    Reach.HEADER: "on_header",
    Reach.UNKNOWN: "other_device",
    Reach.INTERNAL: "not_on_header",
}


class _DeviceSelector(selector.SelectSelector):
    """Offers a list, and takes any path from a script.

    A list that lets users type shows the chosen value in place of its label.
    """

    @override
    def __call__(self, data: Any) -> str:
        path: str = vol.Schema(str)(data)
        return path


class DeviceList(NamedTuple):
    """What a form offers, and what it starts with."""

    options: list[selector.SelectOptionDict]
    preselected: str
    # Those of the options that ask for more.
    places: Sequence[Place] = ()

    def field(self) -> selector.SelectSelector:
        """Return the field."""
        return _DeviceSelector(
            selector.SelectSelectorConfig(
                options=self.options,
                mode=selector.SelectSelectorMode.DROPDOWN,
                translation_key=CONF_DEVICE,
            )
        )

    def answers_for(self, device: str) -> dict[str, Any]:
        """Return the answers that lead to a stored `device`."""
        for place in self.places:
            if place.holds(device):
                return {CONF_DEVICE: place.key, **place.answers_for(device)}
        if any(option["value"] == device for option in self.options):
            return {CONF_DEVICE: device}
        return {CONF_DEVICE: TYPED, CONF_DEVICE_PATH: device}


def with_typed_path(answers: Mapping[str, Any]) -> dict[str, Any]:
    """Return answers in which the path, if one was asked for, is the device."""
    merged = dict(answers)
    path = merged.pop(CONF_DEVICE_PATH, "")
    if merged[CONF_DEVICE] == TYPED:
        if not path:
            raise InputError("device_path_missing")
        merged[CONF_DEVICE] = path
    return merged


async def async_list_devices(hass: HomeAssistant, chip: str) -> DeviceList:
    """Return the devices that a chip could be wired to, here and on the network."""
    found = await hass.async_add_executor_job(describe_devices, chip)
    texts = await async_get_translations(hass, hass.config.language, "common", {DOMAIN})

    def label(device: Candidate) -> str:
        key = "on_header_pins" if device.pins else _LABELS[device.reach]
        return texts[f"component.{DOMAIN}.common.{key}"].format(**device._asdict())

    options = [
        selector.SelectOptionDict(value=device.path, label=label(device))
        for device in found
    ]
    places = places_for(hass, CHIPS[chip])
    options += [
        selector.SelectOptionDict(value=key, label=key)
        for key in (SIMULATOR, *(place.key for place in places), TYPED)
    ]
    usable = [device for device in found if device.reach is not Reach.INTERNAL]
    # Any other could be a stranger's: a mainboard's SMBus, or a Zigbee stick.
    on_header = [device for device in usable if device.reach is Reach.HEADER]
    if on_header:
        return DeviceList(options, on_header[0].path, places)
    return DeviceList(options, "" if usable else SIMULATOR, places)


async def async_check_port_is_free(hass: HomeAssistant, path: str) -> None:
    """Refuse a serial port that another integration or an app is set up to use."""
    # Imported late: only a few users have a serial port.
    usb = await async_import_module(hass, "homeassistant.components.usb")
    port = usb.SerialDevice(
        device=path, serial_number=None, manufacturer=None, description=None
    )
    consumers = await usb.async_get_serial_port_consumers(hass, [port])
    for consumer in consumers.get(path, ()):
        if consumer.domain != DOMAIN:
            raise InputError("serial_taken", device=path, name=consumer.title)
