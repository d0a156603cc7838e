"""The card's websocket commands, each about a light that the user may read."""

from collections.abc import Callable
from functools import partial
from typing import Final

import voluptuous as vol

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components import websocket_api
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import config_validation as cv, entity_registry as er
from homeassistant.helpers.typing import VolDictType

from ..const import DOMAIN
from ..content.pixels_field import pixels_field
from ..errors import translated
from ..lib.errors import DeviceError, InputError
from .access import async_find_light, async_running_light
from .details import DetailSubscription
from .frames import FrameSubscription
from .indicators import SEEK_FIELDS, IndicatorSubscription, SeekSubscription
from .page_commands import PAGE_COMMANDS, answering
from .page_list import PageListSubscription
from .page_preview import PAGE_PREVIEW_FIELDS, PagePreviewSubscription
from .previews import ATTR_MOVING, ATTR_STILL, PreviewSubscription
from .subscription import Message, Subscription

type _Handler = Callable[
    [HomeAssistant, ActiveConnection, Message, er.RegistryEntry], None
]

_EFFECTS: Final = vol.All(list, vol.Length(max=500), [str])
_PREVIEW_FIELDS: Final[VolDictType] = {
    vol.Optional(ATTR_MOVING, default=list): _EFFECTS,
    vol.Optional(ATTR_STILL, default=list): _EFFECTS,
}


@callback
def async_setup_websocket(hass: HomeAssistant) -> None:
    """Register the commands."""
    register = partial(_register, hass)
    register("subscribe", partial(_subscribe, FrameSubscription), {})
    register("card/details", partial(_subscribe, DetailSubscription), {})
    register("card/previews", partial(_subscribe, PreviewSubscription), _PREVIEW_FIELDS)
    register("card/indicators", partial(_subscribe, IndicatorSubscription), {})
    register(
        "card/seek",
        partial(_subscribe, SeekSubscription),
        SEEK_FIELDS,
        is_for_admins=True,
    )
    register("card/drawing", _read_drawing, {})
    # The editor can read and evaluate templates, and so is for administrators.
    for_admins = partial(register, is_for_admins=True)
    for_admins("card/pages", partial(_subscribe, PageListSubscription), {})
    for_admins(
        "card/pages/preview",
        partial(_subscribe, PagePreviewSubscription),
        PAGE_PREVIEW_FIELDS,
    )
    for name, (command, fields) in PAGE_COMMANDS.items():
        for_admins(f"card/pages/{name}", answering(command), fields)


def _register(
    hass: HomeAssistant,
    name: str,
    handler: _Handler,
    fields: VolDictType,
    *,
    is_for_admins: bool = False,
) -> None:
    @websocket_api.websocket_command(
        {
            vol.Required("type"): f"{DOMAIN}/{name}",
            vol.Required(ATTR_ENTITY_ID): cv.entity_id,
            **fields,
        }
    )
    @callback
    def handle(
        hass: HomeAssistant, connection: ActiveConnection, message: Message
    ) -> None:
        user, entity_id = connection.user, message[ATTR_ENTITY_ID]
        if is_for_admins and not user.is_admin:
            raise Unauthorized
        try:
            entity = async_find_light(hass, user, entity_id, POLICY_READ)
        except InputError as error:
            connection.send_error(
                message["id"],
                websocket_api.ERR_NOT_FOUND,
                "Not a light of LED Drivers",
                translation_domain=DOMAIN,
                translation_key=error.key,
                translation_placeholders=error.placeholders,
            )
        else:
            handler(hass, connection, message, entity)

    websocket_api.async_register_command(hass, handle)


def _subscribe(
    kind: type[Subscription],
    hass: HomeAssistant,
    connection: ActiveConnection,
    message: Message,
    entity: er.RegistryEntry,
) -> None:
    subscription = kind(hass, connection, message, entity)
    connection.subscriptions[message["id"]] = subscription.close
    connection.send_result(message["id"])
    subscription.update()


def _read_drawing(
    hass: HomeAssistant,
    connection: ActiveConnection,
    message: Message,
    entity: er.RegistryEntry,
) -> None:
    if (light := async_running_light(hass, entity)) is None:
        raise translated(DeviceError("not_running"))
    # Taken at once, so that it lacks the stroke that the card sends next.
    drawn = light.state.pixel_art
    job = hass.async_add_executor_job(pixels_field, drawn, light.scanned)

    # It answers with an error if the job fails.
    @websocket_api.async_response
    async def async_answer(*_: object) -> None:
        connection.send_result(message["id"], {"pixels": await job})

    async_answer(hass, connection, message)
