"""A page as YAML, read as Home Assistant reads an automation's. All of this blocks."""

from collections.abc import Mapping
from typing import Any, Final, NamedTuple, override

import yaml  # type: ignore[import-untyped]

from ..content.plain_data import MAX_PLAIN_VALUES, plain_data
from ..lib.errors import InputError
from ..lib.parse.inputs import excerpt

# A template is easier to read and to copy if it is not folded.
_LONGEST_LINE: Final = 1000
_MOST_MERGED_KEYS: Final = 1000


class ReadPage(NamedTuple):
    """A page's data, and where in the text each piece of it stands."""

    data: dict[str, Any]
    # The line, counted from 1, by the way to a part or a field: `rows.1.source`.
    lines: dict[str, int]


class _Dumper(yaml.SafeDumper):  # type: ignore[misc]
    """Indents lists as Home Assistant does. A list of numbers gets one line."""

    @override
    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, indentless=False)

    @override
    def represent_sequence(
        self, tag: str, sequence: Any, flow_style: bool | None = None
    ) -> yaml.SequenceNode:
        is_numbers = all(isinstance(item, int | float | None) for item in sequence)
        return super().represent_sequence(tag, sequence, is_numbers)


class _Loader(yaml.SafeLoader):  # type: ignore[misc]
    @override
    def flatten_mapping(self, node: yaml.MappingNode) -> None:
        # Each `<<` copies keys, so that a few lines of them could fill the memory.
        super().flatten_mapping(node)
        if len(node.value) > _MOST_MERGED_KEYS:
            raise InputError("page_too_large", limit=MAX_PLAIN_VALUES)


def write_yaml(data: Mapping[str, Any]) -> str:
    """Return a page's data as text."""
    text: str = yaml.dump(
        plain_data(data),
        Dumper=_Dumper,
        sort_keys=False,
        allow_unicode=True,
        width=_LONGEST_LINE,
    )
    return text


def read_yaml(text: str) -> ReadPage:
    """Return the page in a text, which may also be a whole action, or raise."""
    try:
        loader = _Loader(text)
        node = loader.get_single_node()
        data = plain_data(node and loader.construct_document(node))
    except RecursionError:
        raise InputError("page_too_large", limit=MAX_PLAIN_VALUES) from None
    except (yaml.YAMLError, ValueError) as error:
        mark = getattr(error, "problem_mark", None)
        reason = getattr(error, "problem", None) or excerpt(error)
        line = mark.line + 1 if mark else 1
        raise InputError("yaml_invalid", line=line, reason=reason) from error
    lines = _lines_of(node, "") if node else {}
    # An action, perhaps as the one item of a list, has the page under `data`.
    for step in "0", "data":
        inner = _inside(data, step)
        if isinstance(inner, dict):
            data, start = inner, f"{step}."
            lines = {
                way.removeprefix(start): line
                for way, line in lines.items()
                if way.startswith(start)
            }
    if not isinstance(data, dict):
        raise InputError("yaml_not_a_page")
    return ReadPage(data, lines)


def _inside(data: object, step: str) -> object:
    if isinstance(data, list):
        return data[0] if step == "0" and len(data) == 1 else None
    return data.get(step) if isinstance(data, dict) and step == "data" else None


def _lines_of(node: yaml.Node, start: str) -> dict[str, int]:
    lines: dict[str, int] = {}
    if isinstance(node, yaml.MappingNode):
        items = [(key.value, key, value) for key, value in node.value]
    elif isinstance(node, yaml.SequenceNode):
        items = [(index, item, item) for index, item in enumerate(node.value)]
    else:
        return lines
    for name, first, value in items:
        lines[f"{start}{name}"] = first.start_mark.line + 1
        # Errors give no place within a drawing or a graph, which may be very long.
        if name not in ("pixels", "values"):
            lines |= _lines_of(value, f"{start}{name}.")
    return lines
