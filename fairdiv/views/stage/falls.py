"""What a descent adds to a scene: each agent's standing, and a fall with the caps that it moves.

Floats here only place things. What is struck, and when, was decided exactly.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from fairdiv.views.stage.marks import Mark


@dataclass(frozen=True)
class Standing:
    """One agent's row among the targets."""

    target: str
    best: str
    state: Literal["short", "content", "stuck", "failed"]  # stuck: with no bundle left
    bars: tuple[float, float]  # the target and the best bundle, as parts of the first target
    levels: tuple[str, str]  # the same two, in the paper's notation
    refusal: str | None = None  # why a content agent may not be lowered


@dataclass(frozen=True)
class Pin:
    """A vertex that is still eligible, on the falling agent's axis of values."""

    x: float  # from 0 to 1
    name: str
    value: str
    level: str
    held: bool = False  # in its owner's best bundle
    struck_at: int | None = None  # the decrement of this fall that strikes it
    held_after: bool = False


@dataclass(frozen=True)
class Strip:
    """One colour of a rival's, and the cap on it."""

    owner: int
    badge: str
    share: str
    bucket: str
    log_cap: float  # before the fall, to base 10
    caps: tuple[str, str]  # before and after
    pins: Sequence[Pin]
    folded: bool = False  # shown on request


@dataclass(frozen=True)
class Stop:
    """A point of a fall at which something is struck, or its end. It holds what changes."""

    at: int  # decrements taken
    drop: float  # of the target's logarithm, to base 10
    marks: Sequence[tuple[int, Mark]]
    standings: Mapping[int, Standing]
    sentence: str


@dataclass(frozen=True)
class Fall:
    """One agent's whole fall, which leads to a frame. The last stop is that frame itself."""

    agent: int
    level: int | None  # at first; None where a browser cannot count so far, and goes by stops
    log_target: float  # at first, to base 10
    bar: float  # the same, as in a standing
    digits: int  # of a target or a cap, to show
    targets: tuple[str, str]  # before and after
    turn: str  # why this agent goes next
    plan: str  # how far the target will fall, and why
    stakes: str  # what the rivals stand to lose
    remains: str  # the same for the quiz, which must not say who loses
    decrement: str  # the sentence for a decrement that strikes nothing
    log_axis: float  # of the value at the axis's right end
    log_span: float | None  # the powers of ten that the axis covers; None if it starts at 0
    ticks: Sequence[tuple[float, str]]
    strips: Sequence[Strip]
    note: str  # how to read the strips, and what they leave out
    key: str  # how to read the picture meanwhile
    stops: Sequence[Stop]
