"""Tools with which Assist's language model shows a message, an effect or a page."""

from typing import Any, Final, override

import voluptuous as vol

from homeassistant.components.homeassistant import async_should_expose
from homeassistant.components.llm import LLMTools
from homeassistant.const import ATTR_ENTITY_ID, Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er, intent
from homeassistant.helpers.llm import (
    LLM_API_ASSIST,
    LLMContext,
    Tool,
    ToolAnnotations,
    ToolInput,
    ToolResult,
)

from .const import DOMAIN
from .entry import views_of
from .lib.render.state import EFFECT_PAGES
from .pages.fields import ROTATE
from .runtime.control import LightControl

# An action's domain, its name and its data.
type _Call = tuple[str, str, dict[str, Any]]

_LIGHT: Final = "light"


class _LightTool(Tool):
    """Performs actions on one exposed light, with the permissions of the speaker."""

    annotations = ToolAnnotations(destructive=False, open_world=False)
    integration = DOMAIN

    def __init__(self, lights: dict[str, LightControl], fields: dict[Any, Any]) -> None:
        self._lights = lights
        self.parameters = vol.Schema(
            {vol.Required(_LIGHT): vol.In([*lights]), **fields}
        )

    def _calls(self, light: LightControl, given: dict[str, Any]) -> list[_Call]:
        raise NotImplementedError

    @override
    async def async_call(
        self, hass: HomeAssistant, tool_input: ToolInput, llm_context: LLMContext
    ) -> ToolResult:
        """Return an error's text, which names its cure, for the model to pass on."""
        try:
            given = self.parameters(tool_input.tool_args)
            light = self._lights[given.pop(_LIGHT)]
            state = hass.states.get(light.entity_id() or "")
            if state is None or state.state == "unavailable":
                return ToolResult({"error": "The light is unavailable."}, error=True)
            for domain, action, data in self._calls(light, given):
                await hass.services.async_call(
                    domain,
                    action,
                    {ATTR_ENTITY_ID: state.entity_id, **data},
                    blocking=True,
                    context=llm_context.context,
                )
        except (vol.Invalid, HomeAssistantError) as error:
            return ToolResult({"error": str(error)}, error=True)
        return ToolResult({"success": True})


class _MessageTool(_LightTool):
    name = f"{DOMAIN}__show_message"
    title = "Show a message"
    description = (
        "Shows a short text on an LED display, which then goes back as it was."
    )

    def __init__(self, lights: dict[str, LightControl]) -> None:
        seconds = "How many seconds it shows. By default, long enough to read it."
        fields = {
            vol.Required("text"): str,
            vol.Optional("color", description="A CSS color name."): str,
            vol.Optional("duration", description=seconds): vol.Coerce(float),
        }
        super().__init__(lights, fields)

    @override
    def _calls(self, light: LightControl, given: dict[str, Any]) -> list[_Call]:
        return [(DOMAIN, "notify", given)]


class _EffectTool(_LightTool):
    name = f"{DOMAIN}__show_effect"
    title = "Run an effect"
    description = "Turns LEDs on with an effect. The effect off is plain light."

    def __init__(self, lights: dict[str, LightControl]) -> None:
        effects = sorted({key for light in lights.values() for key in light.effects})
        super().__init__(lights, {vol.Required("effect"): vol.In(effects)})

    @override
    def _calls(self, light: LightControl, given: dict[str, Any]) -> list[_Call]:
        return [(DOMAIN, "show_effect", given)]


class _PageTool(_LightTool):
    name = f"{DOMAIN}__show_page"
    title = "Show a page"
    description = (
        f"Keeps one page on an LED display. The page {ROTATE} shows all in turn."
    )

    def __init__(self, lights: dict[str, LightControl]) -> None:
        pages = {page for light in lights.values() for page in _pages_of(light)}
        super().__init__(
            lights, {vol.Required("page"): vol.In([ROTATE, *sorted(pages)])}
        )

    @override
    def _calls(self, light: LightControl, given: dict[str, Any]) -> list[_Call]:
        pin = {
            ATTR_ENTITY_ID: light.entity_id(Platform.SELECT, "page"),
            "option": given["page"],
        }
        return [
            (Platform.SELECT, "select_option", pin),
            (DOMAIN, "show_effect", {"effect": EFFECT_PAGES}),
        ]


@callback
def async_get_tools(
    hass: HomeAssistant, llm_context: LLMContext, api_id: str
) -> LLMTools | None:
    """Return the tools that suit the lights that are exposed to the assistant."""
    if api_id != LLM_API_ASSIST:
        return None
    lights = _exposed_lights(hass, llm_context.assistant)
    suited = {
        _MessageTool: {
            n: each for n, each in lights.items() if each.geometry.is_display
        },
        _EffectTool: lights,
        _PageTool: {name: each for name, each in lights.items() if _pages_of(each)},
    }
    tools: list[Tool] = [tool(some) for tool, some in suited.items() if some]
    return LLMTools(tools=tools) if tools else None


def _exposed_lights(hass: HomeAssistant, assistant: str) -> dict[str, LightControl]:
    """Return each light under all the names that the assistant knows it by."""
    registry, found = er.async_get(hass), {}
    for entry in hass.config_entries.async_loaded_entries(DOMAIN):
        for light in entry.runtime_data.lights.values():
            state = hass.states.get(light.entity_id() or "")
            if state and async_should_expose(hass, assistant, state.entity_id):
                known = registry.async_get(state.entity_id)
                for name in intent.async_get_entity_aliases(hass, known, state=state):
                    # Two lights may have one name, and the second must not be lost.
                    found[state.entity_id if name in found else name] = light
    return found


def _pages_of(light: LightControl) -> list[str]:
    """Return the pages that can be pinned, which takes the light's select."""
    select = light.device.hass.states.get(
        light.entity_id(Platform.SELECT, "page") or ""
    )
    return [*views_of(light).pages.listed_pages] if select else []
