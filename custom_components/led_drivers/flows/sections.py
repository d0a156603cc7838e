"""A form that is shown in sections, and takes its answers with or without them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import voluptuous as vol

from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import Selector

from .conditions import Condition, Conditional
from .fields import suggest


class Field(NamedTuple):
    """One question."""

    selector: Selector[Any]
    # It is shown while all of these hold.
    conditions: tuple[Condition, ...] = ()
    # If not, it is never shown, and an answer to it is taken all the same.
    applies: bool = True
    may_be_empty: bool = False

    @property
    def conditional(self) -> Selector[Any]:
        """Its selector, which the frontend shows only where the field applies."""
        if self.applies and not self.conditions:
            return self.selector
        return Conditional(self.selector, visible=self.applies and self.conditions)


type Fields = Mapping[str, Field]


class SectionedForm:
    """Fields by section, and their present values. The first section is open."""

    def __init__(
        self, sections: Mapping[str, Fields], present: Mapping[str, Any]
    ) -> None:
        self._sections = sections
        self._present = present
        self._fields = {
            key: field for fields in sections.values() for key, field in fields.items()
        }

    def schema(self, refused: Mapping[str, Any] | None = None) -> vol.Schema:
        """Return the form, filled with the present values or with refused answers."""
        values = refused or self._present
        parts: dict[vol.Marker, object] = {}
        for name, fields in self._sections.items():
            if shown := [key for key, field in fields.items() if field.applies]:
                # The cause of a refusal is among what was changed.
                changed = any(
                    values.get(key) != self._present.get(key) for key in shown
                )
                parts[vol.Optional(name)] = section(
                    vol.Schema(dict(self._shown(key, values) for key in shown)),
                    {"collapsed": bool(parts) and not changed},
                )
        # Each field is there again, unseen, for those who answer without sections.
        for key, field in self._fields.items():
            start = suggest(values.get(key)) if field.may_be_empty else None
            parts[vol.Optional(key, description=start)] = Conditional(
                field.selector, visible=False
            )
        return vol.Schema(parts)

    def flattened(self, answers: Mapping[str, Any]) -> dict[str, Any]:
        """Return answers without sections.

        A field that was left out keeps its value, unless it may be empty.
        """
        flat = {
            key: self._present[key]
            for key, field in self._fields.items()
            if not field.may_be_empty
        }
        for name in self._sections:
            flat |= answers.get(name, {})
        return flat | {key: answers[key] for key in answers if key in self._fields}

    def _shown(
        self, key: str, values: Mapping[str, Any]
    ) -> tuple[vol.Marker, Selector[Any]]:
        field = self._fields[key]
        if field.may_be_empty:
            start = suggest(values.get(key))
            return vol.Optional(key, description=start), field.conditional
        return vol.Required(key, default=values[key]), field.conditional
