"""Tells the user of pages that cannot show until something is mended."""

from collections.abc import Iterator, Mapping

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CoreState, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from homeassistant.helpers.start import async_at_started

from ..const import CONF_SEGMENT, DOMAIN, MAIN, SUBENTRY_PAGE
from ..errors import async_raise_issue
from ..kinds import KINDS
from .guard import GuardedSource
from .light_views import LightViews

# An issue's translation key, and its placeholders beside the device's name.
type _Issue = tuple[str, dict[str, str]]


class PageIssues:
    """Keeps a repair issue for each such page of a device, until it is mended."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, views: Mapping[str, LightViews]
    ) -> None:
        self._hass, self._entry, self._views = hass, entry, views
        self._raised: dict[str, _Issue] = {}
        self._unsuitable: set[GuardedSource] = set()

    @callback
    def start(self) -> None:
        """Find the pages that a new layout does not suit. New pages are refused."""
        for views in self._views.values():
            for _, source, _ in views.pages.listed_pages.values():
                with source.guarding():
                    if not KINDS.suits(source.styled, source.place):
                        self._unsuitable.add(source)
        self._entry.async_on_unload(async_at_started(self._hass, self.report))

    @callback
    def report(self, _cause: object = None) -> None:
        """Bring the issues up to date."""
        self._set(dict(self._found()))

    @callback
    def withdraw(self) -> None:
        """Delete the issues."""
        self._set({})

    def _set(self, issues: dict[str, _Issue]) -> None:
        before, self._raised = self._raised, issues
        for issue_id in before.keys() - issues.keys():
            ir.async_delete_issue(self._hass, DOMAIN, issue_id)
        for issue_id, (key, details) in issues.items():
            if before.get(issue_id) != (key, details):
                placeholders = {"name": self._entry.title, **details}
                async_raise_issue(
                    self._hass, issue_id, key, placeholders, is_warning=True
                )

    def _found(self) -> Iterator[tuple[str, _Issue]]:
        for subentry in self._entry.get_subentries_of_type(SUBENTRY_PAGE):
            key, page = subentry.subentry_id, {"page": subentry.title}
            light = subentry.data.get(CONF_SEGMENT, MAIN)
            if light not in {MAIN, *self._entry.subentries}:
                yield key, ("page_segment_gone", page)
            elif light in self._views and key in self._views[light].pages.unreadable:
                yield key, ("page_unreadable", page)
        # Until Home Assistant has started, an entity may only be late.
        if self._hass.state is not CoreState.running:
            return
        for light, views in self._views.items():
            for name, listed in views.pages.listed_pages.items():
                entities = listed.condition.entities if listed.condition else ()
                issue_id = f"{self._entry.entry_id}.{light}.page.{name}"
                if listed.source in self._unsuitable:
                    yield issue_id, ("page_unsuitable", {"page": name})
                elif gone := sorted(filter(self._is_gone, entities)):
                    details = {"page": name, "entity": ", ".join(gone)}
                    yield issue_id, ("page_entity_gone", details)

    def _is_gone(self, entity_id: str) -> bool:
        known = er.async_get(self._hass).async_get(entity_id)
        return not self._hass.states.get(entity_id) and (not known or known.disabled)
