"""Fields that the frontend shows and hides as their neighbours are filled in."""

from collections.abc import Mapping
from typing import Any, override

from homeassistant.helpers.selector import Selector

type Condition = Mapping[str, Any]


def when(field: str, operator: str, value: object = None) -> Condition:
    """Return a test, in the frontend's terms, of another field of the section."""
    return {"field": field, "operator": operator, "value": value}


def either(*conditions: Condition) -> Condition:
    """Return a test that any one of several passes."""
    return {"condition": "or", "conditions": conditions}


class Conditional(Selector[Any]):
    """A field that is shown while all of its conditions hold.

    A marker's `visible` came only in 2026.12, and drops a hidden field's value.
    """

    def __init__(
        self, inner: Selector[Any], *, visible: tuple[Condition, ...] | bool
    ) -> None:
        self.selector_type, self.config = inner.selector_type, inner.config
        self._inner: Any = inner
        self.visible = visible

    def __call__(self, data: object) -> object:
        """Take an answer as the inner field does."""
        return self._inner(data)

    @override
    def serialize(self) -> dict[str, Any]:
        return {**self._inner.serialize(), "visible": self.visible}


def is_shown(field: Selector[Any], answers: Mapping[str, Any]) -> bool:
    """Tell whether the frontend shows a field in a form with these answers."""
    visible = field.visible if isinstance(field, Conditional) else True
    if isinstance(visible, bool):
        return visible
    return all(_holds(condition, answers) for condition in visible)


def _holds(condition: Condition, answers: Mapping[str, Any]) -> bool:
    if "conditions" in condition:
        return any(_holds(each, answers) for each in condition["conditions"])
    answer, value = answers.get(condition["field"]), condition["value"]
    operator: str = condition["operator"]
    outcomes: dict[str, bool] = {
        "eq": answer == value,
        "in": isinstance(value, list) and answer in value,
        "exists": answer not in (None, ""),
    }
    return outcomes[operator.removeprefix("not_")] != operator.startswith("not_")
