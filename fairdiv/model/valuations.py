"""From the shapes in which callers give valuations to one sparse row for each agent."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from fairdiv.model.errors import InputError, quoted
from fairdiv.model.limits import MAX_AGENTS, require_within
from fairdiv.model.numbers import TOO_LARGE, Number, not_negative

Row = dict[int, Number]


def read_rows(valuations: Any, index: Mapping[Hashable, int]) -> dict[Hashable, Row]:
    """Each agent's positive values, by vertex position. A matrix's agents are 0, 1, 2, …"""
    if valuations is None:
        return {}
    if hasattr(valuations, "columns"):
        valuations = _from_frame(valuations, index)
    elif not isinstance(valuations, Mapping):
        if isinstance(valuations, str | bytes) or not isinstance(valuations, Iterable):
            raise InputError("Valuations must be a mapping from agents, a matrix or a DataFrame.")
        valuations = dict(enumerate(valuations))
    require_within(len(valuations), MAX_AGENTS, "agents")
    return {agent: _read_row(agent, values, index) for agent, values in valuations.items()}


def _from_frame(frame: Any, index: Mapping[Hashable, int]) -> dict[Hashable, Any]:
    for what, names in (("agent", frame.index), ("vertex", frame.columns)):
        if names.has_duplicates:
            raise InputError(f"The {what} {quoted(names[names.duplicated()][0])} appears twice.")
    columns = list(frame.columns)
    unnamed = columns == list(range(len(columns))) and not all(c in index for c in columns)
    # As objects, or one float column would round a row's large integers.
    cells = frame.astype(object).where(frame.notna(), 0).to_numpy().tolist()
    return {
        agent: row if unnamed else dict(zip(columns, row, strict=True))
        for agent, row in zip(frame.index, cells, strict=True)
    }


def _read_row(agent: Hashable, values: Any, index: Mapping[Hashable, int]) -> Row:
    row: Row = {}
    for vertex, value in _pairs(agent, values, index):
        if vertex not in index:
            raise InputError(f"{quoted(agent)} values {quoted(vertex)}, which is not a vertex.")
        if type(value) is not int or not 0 <= value < TOO_LARGE:
            value = read_value(value, agent, vertex)
        if value:
            row[index[vertex]] = value
    return row


def _pairs(agent: Hashable, values: Any, index: Mapping[Hashable, int]) -> Iterable[Any]:
    if hasattr(values, "items"):
        return values.items()  # type: ignore[no-any-return]
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise InputError(f"The values of {quoted(agent)} must be a list or a mapping of vertices.")
    values = values.tolist() if hasattr(values, "tolist") else list(values)
    if len(values) != len(index):
        raise InputError(
            f"{quoted(agent)} has {len(values)} values, but the graph has {len(index)} vertices."
        )
    return zip(index, values, strict=True)


def read_value(value: object, agent: Hashable, vertex: Hashable) -> Number:
    """One value u_i(v), exact and not negative. The error names its agent and its vertex."""
    return not_negative(value, f"The value of {quoted(vertex)} to {quoted(agent)}", "values")
