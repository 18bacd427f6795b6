"""Maximin shares: the division that proves each, and how much of them all can have at once."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from fairdiv.analysis.shares import Guarantee, Price
from fairdiv.analysis.why_none.case import in_full
from fairdiv.model.bundles import owners_of
from fairdiv.model.instance import Instance
from fairdiv.model.numbers import decimal_text, distinct_texts, short_text
from fairdiv.model.result import Share
from fairdiv.views.solve.board import valued_marks, values_key
from fairdiv.views.solve.divisions import Divisions
from fairdiv.views.stage.allocation import MAX_AGENTS_SHOWN, allocation_scene
from fairdiv.views.stage.markup import answer
from fairdiv.views.stage.people import people_in
from fairdiv.views.stage.picture import picture
from fairdiv.views.stage.scene import Frame, Scene, Table

_MOST_ROWS = 200


@dataclass(frozen=True)
class Shares:
    """The shares are proved. The rest is filled in as it is found."""

    instance: Instance
    each: Sequence[Share]
    guarantee: Guarantee | None = None
    prices: Sequence[Price | None] = ()


def shares_verdict(shares: Shares) -> str:
    most = shares.guarantee
    if most and most.fraction >= 1:
        return answer("found", "Every agent can have their maximin share, all at once.")
    if most and most.proved:
        message = (
            "Not every agent can have their maximin share. The largest fraction of it that all "
            f"can have at once is {in_full(Fraction(most.fraction))}."
        )
        return answer("none", message)
    found = f" All can have {in_full(Fraction(most.fraction))} of theirs." if most else ""
    return answer(
        "unknown", f"The shares are proved, but not whether all can have them at once.{found}"
    )


def shares_scene(shares: Shares, agent: int | None) -> Scene:
    """One agent's division; or with None, the allocation that does best by all the shares."""
    if agent is not None:
        return _division_scene(shares, agent)
    instance, most = shares.instance, shares.guarantee
    bundles = most.bundles if most else None
    sentence = (
        "An agent's maximin share is what they can be sure of if they make the bundles and choose "
        "last. The price of connectivity is the share that they would have if bundles did not "
        "have to be connected, divided by this one."
    )
    marks = valued_marks(instance, bundles, range(len(instance.agents)))
    frame = Frame(marks, _gets(most), sentence, table=_table(shares, None))
    return replace(allocation_scene(instance, bundles), frames=[frame], key=values_key(instance))


def _gets(most: Guarantee | None) -> str:
    if most is None or most.fraction == math.inf:
        return ""
    if most.fraction >= 1:
        return "Here everyone has their share."
    return f"Here everyone has {short_text(most.fraction)} of their share or more."


def _division_scene(shares: Shares, agent: int) -> Scene:
    instance, n = shares.instance, len(shares.each)
    cast = people_in(instance, shares.guarantee.bundles if shares.guarantee else None)
    divisions = Divisions(instance, shares.each, [agent], cast)
    frame = divisions.frame(agent)
    sentence = f"{frame.sentence} {_price_sentence(shares, agent)}".strip()
    return Scene(
        picture(instance, owners_of(shares.each[agent].division)),
        [replace(frame, sentence=sentence, table=_table(shares, agent))],
        divisions.people,
        list(range(n, 2 * n)[:MAX_AGENTS_SHOWN]),
        values_key(instance, [agent]),
    )


def _price_sentence(shares: Shares, agent: int) -> str:
    price = shares.prices[agent] if shares.prices else None
    if price is None:
        return ""
    if price.ratio == 1:
        return "Connectivity costs them nothing."
    free = distinct_texts(price.unconnected.value, price.share)[0]
    return f"If bundles did not have to be connected, the share would be {free}."


def _table(shares: Shares, lit: int | None) -> Table:
    instance, most = shares.instance, shares.guarantee
    rows = []
    for i, share in enumerate(shares.each[:_MOST_ROWS]):
        price = shares.prices[i] if shares.prices else None
        waiting = "not proved" if shares.prices else "…"
        rows.append(
            [
                instance.agent_names[i],
                short_text(share.value),
                short_text(price.unconnected.value) if price else waiting,
                decimal_text(price.ratio) if price else waiting,
            ]
        )
        if most and lit is None:
            rows[-1].insert(2, short_text(instance.worth(i, most.bundles[i])))
    cut = len(rows) < len(shares.each)
    header = [f"Agent (first {len(rows)})" if cut else "Agent", "Share"]
    header += ["Gets"] * bool(most and lit is None) + ["Share, not connected", "Price"]
    return Table(
        header,
        rows,
        [(lit, 1)] if lit is not None and lit < len(rows) else (),
        list(range(len(rows))),
    )
