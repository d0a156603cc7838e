"""Registers the integration's own actions."""

from functools import partial
from typing import Final

import voluptuous as vol

from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.importlib import async_import_module
from homeassistant.helpers.service import (
    async_register_admin_service,
    async_set_service_schema,
)

from ..const import DOMAIN
from ..content.effect import PALETTE
from ..lib.content import AUTO_FONT
from ..lib.content.typeset import can_show
from ..runtime.scenes import async_setup_scenes
from ..storage.palettes import SIGNAL_PALETTES, USER_PALETTES, UserPalettes
from .action import Action, async_perform, schema_of
from .descriptions import TARGET, described
from .indicators import INDICATOR_ACTIONS
from .notification import DISMISS, NOTIFY
from .pages import GET_PAGES, REMOVE_PAGE, SET_PAGE
from .palettes import PALETTE_ACTIONS
from .show import SHOW_ACTIONS
from .targets import async_find_recipients

ACTIONS: Final = {
    **SHOW_ACTIONS,
    "set_page": SET_PAGE,
    "remove_page": REMOVE_PAGE,
    "notify": NOTIFY,
    "dismiss": DISMISS,
}
PLAIN_ACTIONS: Final = {"get_pages": GET_PAGES, **INDICATOR_ACTIONS}


async def async_setup_actions(hass: HomeAssistant) -> None:
    """Register each action for our lights."""
    # Schemas read colours in the event loop, where an import would block.
    await async_import_module(hass, "PIL.ImageColor")
    # Entities' states are checked against the fonts there too.
    await hass.async_add_executor_job(can_show, "a", AUTO_FONT)
    async_setup_scenes(hass)
    hass.data[USER_PALETTES] = UserPalettes(hass)
    await hass.data[USER_PALETTES].async_load()
    for name, (handler, fields) in PALETTE_ACTIONS.items():
        schema = vol.Schema(schema_of(fields))
        async_register_admin_service(hass, DOMAIN, name, handler, schema)
    for name, each in PLAIN_ACTIONS.items():
        with_target = cv.make_entity_service_schema(each.schema)
        hass.services.async_register(
            DOMAIN, name, each.handle, with_target, each.response
        )
    for name, action in ACTIONS.items():
        _async_register(hass, name, action)
    async_dispatcher_connect(
        hass, SIGNAL_PALETTES, partial(_async_offer_palettes, hass)
    )
    if hass.data[USER_PALETTES].colors:
        _async_offer_palettes(hass)


@callback
def _async_register(hass: HomeAssistant, name: str, action: Action) -> None:
    hass.services.async_register(
        DOMAIN,
        name,
        partial(_async_call, action),
        cv.make_entity_service_schema(action.schema),
    )


@callback
def _async_offer_palettes(hass: HomeAssistant) -> None:
    """Add the saved palettes to the actions' lists, which `services.yaml` cannot."""
    for name, action in ACTIONS.items():
        if PALETTE.key in action.schema:
            fields = described(
                action.fields, action.sections, hass.data[USER_PALETTES].names
            )
            async_set_service_schema(
                hass, DOMAIN, name, {"target": TARGET, "fields": fields}
            )
            # Registering an action has open browsers ask for its fields again.
            _async_register(hass, name, action)


async def _async_call(action: Action, call: ServiceCall) -> None:
    recipients = await async_find_recipients(call.hass, call)
    await async_perform(action, recipients, call.data, call.context)
