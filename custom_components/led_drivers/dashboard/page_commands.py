"""The editor's commands. Each answers with its result, or with a `problem`."""

from collections.abc import Awaitable, Callable
from typing import Final

import voluptuous as vol

from homeassistant.components import websocket_api
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.core import Context, HomeAssistant
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.typing import VolDictType

from ..entry import views_of
from ..lib.errors import DeviceError, LedDriversError
from ..pages.editing import Version
from ..pages.fields import MAX_PAGES
from ..runtime.control import LightControl
from .access import async_running_light
from .page_problems import described
from .page_yaml import read_yaml, write_yaml
from .subscription import Message

type _Command = Callable[[LightControl, Message, Context], Awaitable[Message]]

_VERSION: Final = vol.All(
    {vol.Required("name"): str, vol.Required("revision"): str},
    lambda given: Version(**given),
)


async def _async_save(
    light: LightControl, message: Message, context: Context
) -> Message:
    name = await views_of(light).editing.async_save(
        message["data"],
        context,
        message.get("replaces"),
        numbers_name=message["numbers_name"],
    )
    return {"name": name}


async def _async_move(light: LightControl, message: Message, _: Context) -> Message:
    await views_of(light).editing.async_move(message["name"], message["position"])
    return {}


async def _async_remove(light: LightControl, message: Message, _: Context) -> Message:
    await views_of(light).editing.async_remove(message["page"])
    return {}


async def _async_restore(light: LightControl, message: Message, _: Context) -> Message:
    await views_of(light).editing.async_restore(message["page"])
    return {}


async def _async_read(light: LightControl, message: Message, _: Context) -> Message:
    page = await light.device.hass.async_add_executor_job(read_yaml, message["text"])
    return page._asdict()


async def _async_write(light: LightControl, message: Message, _: Context) -> Message:
    run = light.device.hass.async_add_executor_job
    return {"text": await run(write_yaml, message["data"])}


PAGE_COMMANDS: Final[dict[str, tuple[_Command, VolDictType]]] = {
    "save": (
        _async_save,
        {
            vol.Required("data"): dict,
            vol.Optional("replaces"): _VERSION,
            vol.Optional("numbers_name", default=False): bool,
        },
    ),
    "move": (
        _async_move,
        {
            vol.Required("name"): str,
            vol.Required("position"): vol.All(int, vol.Range(1, MAX_PAGES)),
        },
    ),
    "remove": (_async_remove, {vol.Required("page"): _VERSION}),
    "restore": (_async_restore, {vol.Required("page"): _VERSION}),
    "read_yaml": (_async_read, {vol.Required("text"): str}),
    "write_yaml": (_async_write, {vol.Required("data"): dict}),
}


def answering(
    command: _Command,
) -> Callable[[HomeAssistant, ActiveConnection, Message, er.RegistryEntry], None]:
    """Return the handler that runs a command on a light, and sends its answer."""

    def handle(
        hass: HomeAssistant,
        connection: ActiveConnection,
        message: Message,
        entity: er.RegistryEntry,
    ) -> None:
        @websocket_api.async_response
        async def async_answer(*_: object) -> None:
            try:
                light = _running(hass, entity)
                answer = await command(light, message, connection.context(message))
            except LedDriversError as error:
                answer = {"problem": described(error, entity.entity_id)}
            connection.send_result(message["id"], answer)

        async_answer(hass, connection, message)

    return handle


def _running(hass: HomeAssistant, entity: er.RegistryEntry) -> LightControl:
    if (light := async_running_light(hass, entity)) is None:
        raise DeviceError("not_running")
    return light
