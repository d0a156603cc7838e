"""A text that Home Assistant writes from a template, and keeps up to date."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, Final, override

import voluptuous as vol

from homeassistant.core import CALLBACK_TYPE, Context, HomeAssistant, callback
from homeassistant.exceptions import TemplateError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.event import TrackTemplate, async_track_template_result
from homeassistant.helpers.template import Template

from ..content.dressing import Dresser
from ..content.field import Field, Values
from ..content.kind import Derived, Kind, Request
from ..content.permissions import async_check_may_read_all
from ..content.rules import LABEL, RULES, dressing_in, restore_dressing, save_dressing
from ..content.source import Place, ViewSource
from ..content.styled import Styled
from ..content.suitability import needs_display
from ..content.values import NO_ICON, shortened_lines
from ..lib.base.geometry import Geometry
from ..lib.base.view import View
from ..lib.content import Text
from ..lib.content.readings.readout import NO_VALUE, Readout
from ..lib.content.rules.rule import Rules
from ..lib.errors import InputError
from ..lib.parse.numbers import AmbiguousError, to_quantity
from ..lib.render.state import EFFECT_ENTITY
from .text import (
    DECIMALS,
    ICON,
    TEXT_STYLE,
    async_load_text,
    icon_in,
    restore_text,
    save_text,
)

TEMPLATE_TEXT: Final = Field(
    "template",
    "{{ states('zone.home') }} home",
    {"text": {"multiline": True}},
    cv.string,
)

_SAVED: Final = vol.Schema(
    {"template": str, "icon": vol.Maybe(str), "decimals": vol.Maybe(DECIMALS.check)},
    required=True,
    extra=vol.REMOVE_EXTRA,
)


@dataclass(frozen=True, slots=True, kw_only=True)
class TextTemplate:
    """A template, and how its result is written."""

    template: str
    # An empty text that has the font, the colours and the way of scrolling.
    lettering: Text
    icon: str | None
    decimals: int | None
    label: str = ""
    rules: Rules = ()


class _TemplateSource(ViewSource):
    def __init__(self, styled: Styled, place: Place) -> None:
        super().__init__(styled, place)
        self._content: TextTemplate = styled.content
        self._template = Template(self._content.template, self.hass)
        self._written = ""
        self._dresser = Dresser(self.hass, self._content.label, self._content.rules)

    @override
    def _view(self) -> View:
        text = replace(self._content.lettering, text=self._written)
        quantity = None
        with suppress(AmbiguousError):
            quantity = to_quantity(self._written)
        rule = self._dresser.rule_for(
            self._written, quantity.number if quantity else None
        )
        icon = (rule.icon if rule else None) or self._content.icon
        readout = Readout(None if icon == NO_ICON else icon, text)
        return self._dresser.dressed(View(readout), rule)

    @property
    @override
    def is_empty(self) -> bool:
        return not self._written

    @override
    async def async_refresh(self, patience: float | None = None) -> None:
        self._render()

    @override
    def watch(self, changed: CALLBACK_TYPE) -> CALLBACK_TYPE:
        @callback
        def rendered(*_: Any) -> None:
            self._render()
            changed()

        self._render()
        tracked = [TrackTemplate(self._template, None)]
        tracker = async_track_template_result(self.hass, tracked, rendered)
        self._dresser.watch(changed)

        def stop() -> None:
            tracker.async_remove()
            self._dresser.watch(None)

        return stop

    def _render(self) -> None:
        # The tracker's own result is parsed, which would turn 1.50 into 1.5.
        try:
            written = self._template.async_render(parse_result=False)
        except TemplateError:
            written = NO_VALUE
        self._written = shortened_lines(
            written, self._content.decimals, self.place.decimal_mark
        )


async def _async_fetch(
    hass: HomeAssistant,
    values: Values,
    _sizes: Sequence[Geometry],
    context: Context | None,
) -> None:
    await async_check_may_read_all(hass, context)
    try:
        Template(TEMPLATE_TEXT.of(values), hass).ensure_valid()
    except TemplateError as error:
        raise InputError("bad_template", error=error) from error


async def _async_load(request: Request) -> Derived[TextTemplate]:
    values, lettering = request.values, await async_load_text(request)
    return Derived(
        lambda state: TextTemplate(
            template=TEMPLATE_TEXT.of(values),
            lettering=lettering.given_state(state),
            icon=icon_in(values),
            decimals=DECIMALS.of(values),
            **dressing_in(values),
        )
    )


def _save(content: TextTemplate) -> dict[str, Any]:
    plain = {str(key): getattr(content, str(key)) for key in _SAVED.schema}
    return (
        plain
        | save_text(content.lettering)
        | save_dressing(content.label, content.rules)
    )


TEMPLATE: Final = Kind(
    key="template",
    type=TextTemplate,
    chosen_by=(TEMPLATE_TEXT,),
    fields=(LABEL, RULES),
    style=(ICON, DECIMALS, *TEXT_STYLE),
    check=needs_display,
    fetch=_async_fetch,
    load=_async_load,
    save=_save,
    restore=lambda hass, data: TextTemplate(
        **_SAVED(data), **restore_dressing(data), lettering=restore_text(hass, data)
    ),
    source=_TemplateSource,
    effect=EFFECT_ENTITY,
)
