"""A WLED or another DDP receiver."""

from collections.abc import Mapping
from contextlib import suppress
from ipaddress import ip_address
from typing import Any, Final, override

from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant
from homeassistant.helpers import selector

from ... import const as c
from ...lib.bus.network import Address
from ...lib.chips.ddp import PORT
from ...lib.errors import DeviceError, InputError
from ...lib.realtime.inputs import ANY_ADDRESS, Endpoint
from ...lib.realtime.sockets import own_address
from ...lib.transports.ddp import SCHEME, receiver_address, receiver_device
from ...runtime.config import CONF_PIXEL_TYPE
from ...runtime.layout import CONF_PANELS_ACROSS, CONF_PANELS_DOWN
from ...runtime.realtime.config import inputs_of
from ..conditions import Condition, either, when
from ..sections import Field
from .base import Place, Question, Stored
from .wled import async_ask_for_leds, known_wleds

CONF_HOST: Final = "ddp_host"
CONF_WLED: Final = "wled"
# The last choice in the list of WLED devices.
OTHER: Final = "other"
_SET_IN_THE_RECEIVER: Final = CONF_PIXEL_TYPE, c.CONF_COLOR_ORDER, c.CONF_POWER_LIMIT
_TOLD_BY_A_WLED: Final = (
    c.CONF_PIXEL_COUNT,
    c.CONF_MATRIX_WIDTH,
    CONF_PANELS_ACROSS,
    CONF_PANELS_DOWN,
)
_IS_NOT_KNOWN: Final = when(CONF_WLED, "eq", OTHER), when(CONF_WLED, "not_exists")


class Receiver(Place):
    """Offers the WLED devices that Home Assistant knows, or asks for a host."""

    key = SCHEME

    @override
    def questions(self) -> dict[str, Question]:
        known = known_wleds(self._hass)
        labels = {
            key: f"{name} ({address.host})" for key, (name, address) in known.items()
        }
        choices = [
            selector.SelectOptionDict(value=key, label=label)
            for key, label in (labels | {OTHER: OTHER}).items()
        ]
        wled = selector.SelectSelector(
            selector.SelectSelectorConfig(
                options=choices,
                mode=selector.SelectSelectorMode.DROPDOWN,
                translation_key=CONF_WLED,
            )
        )
        host = Field(selector.TextSelector(), (self.is_chosen, either(*_IS_NOT_KNOWN)))
        return {
            CONF_WLED: Question(
                Field(wled, (self.is_chosen,), applies=bool(known)),
                next(iter(known), None),
            ),
            CONF_HOST: Question(host),
        }

    @override
    def needs_for(self, key: str) -> tuple[Condition, ...]:
        is_elsewhere = when(CONF_DEVICE, "not_eq", self.key)
        if key in _TOLD_BY_A_WLED:
            return (either(is_elsewhere, *_IS_NOT_KNOWN),)
        return (is_elsewhere,) if key in _SET_IN_THE_RECEIVER else ()

    @override
    def answers_for(self, device: str) -> dict[str, Any]:
        address = receiver_address(device)
        same = (
            key
            for key, wled in known_wleds(self._hass).items()
            if (wled.web_address.host, PORT) == address
        )
        return {CONF_WLED: next(same, OTHER), CONF_HOST: address.text(PORT)}

    @override
    async def async_read(
        self, answers: Mapping[str, Any], before: Mapping[str, Any]
    ) -> Stored:
        data = {key: answers[key] for key in answers if key not in _SET_IN_THE_RECEIVER}
        options = {}
        if answers[CONF_DEVICE] != self.key:
            address = receiver_address(answers[CONF_DEVICE])
        elif wled := known_wleds(self._hass).get(answers.get(CONF_WLED, OTHER)):
            address = Address(wled.web_address.host, PORT)
            leds = await async_ask_for_leds(self._hass, wled.web_address)
            data[c.CONF_PIXEL_COUNT], options = leds.pixel_count, leds.layout
        else:
            address = Address.parse(answers.get(CONF_HOST, ""), PORT)
        await self._async_refuse_own_input(address)
        data[CONF_DEVICE] = receiver_device(address)
        # A receiver takes RGB, unless the wiring check has found that this one differs.
        is_same = data[CONF_DEVICE] == before.get(CONF_DEVICE)
        data[c.CONF_COLOR_ORDER] = before[c.CONF_COLOR_ORDER] if is_same else "rgb"
        return Stored(data, options)

    async def _async_refuse_own_input(self, address: Address) -> None:
        hass = self._hass
        for entry in hass.config_entries.async_entries(c.DOMAIN):
            for config in inputs_of(entry).values():
                if await _async_leads_to(hass, address, config.settings.endpoint):
                    raise InputError("ddp_loop", port=address.port)


async def async_refuse_own_target(hass: HomeAssistant, endpoint: Endpoint) -> None:
    """Refuse a realtime input at which one of our own devices is aimed."""
    for entry in hass.config_entries.async_entries(c.DOMAIN):
        device = entry.data.get(CONF_DEVICE, "")
        if device.startswith(f"{SCHEME}://") and await _async_leads_to(
            hass, receiver_address(device), endpoint
        ):
            raise InputError("ddp_loop", port=endpoint[1])


async def _async_leads_to(
    hass: HomeAssistant, address: Address, endpoint: Endpoint
) -> bool:
    """Tell whether what is sent to an address would reach an input of ours."""
    listens_on, port = endpoint

    def is_heard() -> bool:
        with suppress(DeviceError):
            target = address.look_up()[0]
            if listens_on != ANY_ADDRESS:
                return target == listens_on
            return ip_address(target).is_loopback or own_address(target) == target
        return False

    return port == address.port and await hass.async_add_executor_job(is_heard)
