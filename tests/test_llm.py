"""Assist's tools, called as a language model calls them."""

import pytest

from homeassistant.components import llm
from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.core import Context
from homeassistant.helpers.llm import LLMContext, ToolInput
from homeassistant.setup import async_setup_component

from .house import look_of


@pytest.fixture
async def assist(hass, bench, wide):  # noqa: ARG001
    await bench.add("c7600", name="Shelf")
    for domain in "homeassistant", "llm":
        assert await async_setup_component(hass, domain, {})

    async def call(name, user_id=None, **arguments):
        context = LLMContext("test", Context(user_id), "en", "conversation", None)
        tools = (await llm.async_get_tools(hass, context, "assist")).tools
        tool = next((t for t in tools if t.name == f"led_drivers__{name}"), None)
        return tool and await tool.async_call(
            hass, ToolInput(tool.name, arguments), context
        )

    return call


async def test_a_message_an_effect_and_a_page(wide, assist):
    assert await assist("show_page", light="Desk", page="rotate") is None
    assert not (await assist("show_message", light="Desk", text="Hi", duration=2)).error
    shown = wide.pixels
    await wide.advance(3)
    assert shown == await look_of(wide, "Hi")
    await assist("show_effect", light="Shelf", effect="rainbow")
    assert wide.attribute("effect", "light.shelf") == "rainbow"
    for name in "AB":
        await wide.call("set_page", page=name, text=name)
    await assist("show_page", light="Desk", page="B")
    await wide.advance(1)
    assert wide.pixels == await look_of(wide, "B")


async def test_only_what_is_exposed_suitable_and_allowed(
    hass, wide, assist, hass_read_only_user
):
    unsuitable = await assist("show_effect", light="Shelf", effect="clock")
    assert "cannot show the effect clock" in unsuitable.data["error"]
    assert (await assist("show_message", light="Shelf", text="Hi")).error
    user = hass_read_only_user.id
    assert (await assist("show_message", user, light="Desk", text="Hi")).error
    async_expose_entity(hass, "conversation", wide.light, should_expose=False)
    assert (await assist("show_effect", light="Desk", effect="fire")).error
    assert await assist("show_message", light="Desk", text="Hi") is None
    assert wide.peak == 0
