"""Adds and changes segments."""

from typing import Any, Final

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    SOURCE_USER,
    ConfigSubentry,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_NAME

from .config import DeviceConfig, Segment, size_of
from .forms import segment_schema, show_form, tidied
from .lib.errors import InputError

MAX_SEGMENTS: Final = 192


class SegmentFlow(ConfigSubentryFlow):
    """One form for a range or a rectangle."""

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Add a segment."""
        if len(self._get_entry().subentries) >= MAX_SEGMENTS:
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
        whole = DeviceConfig.of(entry).geometry
        if answers is not None:
            try:
                place = tidied(answers)
                name = place.pop(CONF_NAME)
                Segment(name, place).check(whole)
            except InputError as error:
                problem = error
            else:
                if subentry is None:
                    return self.async_create_entry(title=name, data=place)
                return self.async_update_and_abort(
                    entry, subentry, title=name, data=place
                )
        elif subentry:
            answers = {CONF_NAME: subentry.title, **subentry.data}
        step = SOURCE_RECONFIGURE if subentry else SOURCE_USER
        schema = segment_schema(whole)
        return show_form(self, step, schema, answers, problem, size=size_of(whole))
