"""The problem that the reduction starts from."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from fairdiv.model.errors import InputError, quoted
from fairdiv.model.generators import whole_number
from fairdiv.model.numbers import not_negative

Vector = tuple[int, ...]
Subset = tuple[int, ...]  # positions in `vectors`, ascending


@dataclass(frozen=True, init=False)
class VectorSum:
    """Do some k of the vectors add up to the target? Entries are whole and not negative.

    >>> VectorSum([[1, 2], [3, 1]], [4, 3], k=2)
    VectorSum(vectors=((1, 2), (3, 1)), target=(4, 3), k=2)
    """

    vectors: tuple[Vector, ...]
    target: Vector
    k: int

    def __init__(self, vectors: Iterable[Iterable[Any]], target: Iterable[Any], k: int) -> None:
        listed = enumerate(_items(vectors, "The vectors"), 1)
        rows = tuple(_read_vector(vector, f"vector {i}") for i, vector in listed)
        goal = _read_vector(target, "the target")
        _require_one_length(rows, goal)
        vars(self).update(vectors=rows, target=goal, k=_read_k(k, len(rows)))

    @classmethod
    def parse(cls, vectors: str, target: str, k: int) -> VectorSum:
        """From text: commas between entries, and semicolons or line breaks between vectors.

        >>> VectorSum.parse("1,2; 3,1", "4,3", 1).vectors
        ((1, 2), (3, 1))
        """
        rows = [row for row in vectors.replace(";", "\n").splitlines() if row.strip()]
        return cls([row.split(",") for row in rows], target.split(",") if target else [], k)

    def total(self, subset: Iterable[int]) -> Vector:
        """The sum of the vectors at these positions."""
        chosen = [self.vectors[i] for i in subset]
        return tuple(map(sum, zip(*chosen, strict=True))) or (0,) * len(self.target)


def _items(things: Any, what: str) -> list[Any]:
    if isinstance(things, str | bytes | Mapping) or not isinstance(things, Iterable):
        raise InputError(f"{what} must be a list, not {quoted(things)}.")
    return list(things)


def _read_vector(entries: Any, name: str) -> Vector:
    listed = _items(entries, name.capitalize())
    if not listed:
        raise InputError(f"{name.capitalize()} has no entries.")
    return tuple(_read_entry(entry, f"Entry {i} of {name}") for i, entry in enumerate(listed, 1))


def _read_entry(entry: object, place: str) -> int:
    number = not_negative(entry, place, "entries")
    if not isinstance(number, int):
        raise InputError(f"{place} is {quoted(entry)}, but entries must be whole numbers.")
    return number


def _require_one_length(vectors: tuple[Vector, ...], target: Vector) -> None:
    if not vectors:
        raise InputError("There are no vectors; at least one is needed.")
    for i, vector in enumerate(vectors, 1):
        if len(vector) != len(target):
            raise InputError(
                f"Vector {i} has length {len(vector)}, but the target has length {len(target)}; "
                "all must have the same number of dimensions."
            )


def _read_k(value: object, count: int) -> int:
    k = whole_number(value, "k")
    if k < 1:
        # With k = 0, C may take one vector's leaf without the centre, as though k were 1.
        raise InputError(f"k is {quoted(k)}, but the reduction holds only when k is at least 1.")
    if k > count:
        raise InputError(
            f"k is {quoted(k)}, but the number of vectors is {count:,}, so k cannot be chosen."
        )
    return k
