"""Adds and changes segments."""

from dataclasses import asdict
from typing import Any, Final

import voluptuous as vol

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    SOURCE_USER,
    ConfigSubentry,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_NAME
from homeassistant.helpers import selector

from .. import const as c
from ..content.suitability import size_of
from ..lib.base.geometry import Geometry
from ..lib.errors import InputError
from ..lib.render.layout import Region
from ..lib.render.led_map import MAX_PLACES
from ..runtime.canvas_config import config_of
from ..runtime.config import Segment
from ..runtime.device import RUNNING
from .fields import number, show_form, suggest, tidied
from .names import async_shown_name, async_use_name

MAX_SEGMENTS: Final = 192


def segment_schema(whole: Geometry) -> vol.Schema:
    """Return the form for a segment: a range, or on a matrix a rectangle."""
    starts = {c.CONF_X: 0, c.CONF_Y: 0, c.CONF_WIDTH: 1, c.CONF_HEIGHT: 1}
    if whole.digits or whole.height == 1:
        starts = {c.CONF_START: 0, c.CONF_LENGTH: 1}
    return vol.Schema(
        {
            vol.Required(CONF_NAME): selector.TextSelector(),
            **{
                vol.Required(key, default=least): number(least, MAX_PLACES)
                for key, least in starts.items()
            },
            # No default: a caller who leaves it out gets a segment that stays on.
            vol.Optional(
                c.CONF_OFF_WITH_MAIN, description=suggest(value=True)
            ): selector.BooleanSelector(),
        }
    )


class SegmentFlow(ConfigSubentryFlow):
    """One form for a range or a rectangle."""

    _warned_of: Region | None = None

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Add a segment."""
        segments = self._get_entry().get_subentries_of_type(c.SUBENTRY_SEGMENT)
        if len(segments) >= MAX_SEGMENTS:
            return self.async_abort(
                reason="too_many_segments",
                description_placeholders={"limit": str(MAX_SEGMENTS)},
            )
        return self._step(None, user_input)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Rename or move a segment."""
        return self._step(self._get_reconfigure_subentry(), user_input)

    def _step(
        self, subentry: ConfigSubentry | None, answers: dict[str, Any] | None
    ) -> SubentryFlowResult:
        entry, problem = self._get_entry(), None
        whole = config_of(entry).geometry
        schema, kept = segment_schema(whole), {}
        if subentry:
            kept[c.CONF_OFF_WITH_MAIN] = subentry.data.get(c.CONF_OFF_WITH_MAIN, False)
        if answers is not None:
            try:
                place = kept | tidied(answers, schema)
                segment = Segment(place.pop(CONF_NAME), place)
                segment.check(whole)
                self._warn_if_unscanned(segment.region(whole))
            except InputError as error:
                problem = error
            else:
                if subentry is None:
                    return self.async_create_entry(title=segment.name, data=place)
                async_use_name(self.hass, segment.name, entry, subentry)
                return self.async_update_and_abort(
                    entry, subentry, title=segment.name, data=place
                )
        elif subentry:
            answers = {
                CONF_NAME: async_shown_name(self.hass, entry, subentry),
                **kept,
                **_place_answers(Segment(subentry.title, subentry.data), whole),
            }
        step = SOURCE_RECONFIGURE if subentry else SOURCE_USER
        return show_form(self, step, schema, answers, problem, size=size_of(whole))

    def _warn_if_unscanned(self, region: Region) -> None:
        """Raise once for a place that the scan count leaves dark for now."""
        device = self.hass.data.get(RUNNING, {}).get(self._entry_id)
        if device is None or region == self._warned_of:
            return
        scanned = device.target.layout.geometry
        if region.within(scanned).count < region.width * region.height:
            self._warned_of = region
            raise InputError("segment_unscanned", scanned=size_of(scanned))


def _place_answers(segment: Segment, whole: Geometry) -> dict[str, int]:
    """Return a segment's place both as a rectangle and as a range.

    The layout may have changed since it was stored, and with it the form's fields.
    """
    region = segment.region(whole)
    start, length = region.x, region.width
    if whole.digits:
        start, length = region.y, region.height
    return {**asdict(region), c.CONF_START: start, c.CONF_LENGTH: length}
