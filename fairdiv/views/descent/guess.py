"""The guess (C, S, Λ) behind a descent, as a table; and the bucket constraint as a budget."""

from fractions import Fraction
from html import escape

from fairdiv.analysis.descent.guesses import spent
from fairdiv.epas.profile import Profile, colours_by_owner, meets_bucket_constraint
from fairdiv.epas.rounding import Ladder
from fairdiv.model.instance import Instance
from fairdiv.model.numbers import short_text
from fairdiv.model.phrases import count
from fairdiv.model.trace import Trace
from fairdiv.views.descent.course import share_text
from fairdiv.views.stage.allocation import agents_shown
from fairdiv.views.stage.people import Person
from fairdiv.views.stage.scene import Table
from fairdiv.views.stage.summaries import vertex_list

_MOST_ROWS = 200


def guess_summary(instance: Instance, trace: Trace) -> str:
    summary = (
        "A share is the most of an agent's target that a rival's vertex of that colour may be "
        f"worth to them. In the paper's notation it is q^−Λ, with q = {short_text(trace.q, 8)}. "
        f"An agent's shares for one rival add up to at most q; one at Λ = t = {trace.t} is too "
        "small to count."
    )
    if dropped := len(instance.agents) - len(trace.start):
        summary += f" The agent-type rule set {count(dropped, 'agent')} aside, with nothing."
    if any(scale > 1 for scale in trace.scales.values()):
        summary += " Levels are those of each agent's values multiplied up to whole numbers."
    return summary


def guess_table(instance: Instance, trace: Trace, formal: bool = True) -> Table:
    """A row for each of the first colours: its owner, the agents' shares and its vertices."""
    names, kept, ladder = instance.agent_names, list(trace.start), Ladder(trace.q, trace.t)
    agents = [kept[k] for k in agents_shown([i in trace.owners for i in kept], most=30)]
    members: list[list[int]] = [[] for _ in trace.owners]
    for v, colour in enumerate(trace.colours if members else ()):
        members[colour].append(v)

    def share(agent: int, colour: int) -> str:
        bucket = trace.buckets[agent][colour]
        return share_text(ladder, bucket) + (f" (Λ = {bucket})" if formal else "")

    rows = [
        [
            f"Colour {colour + 1}",
            names[owner],
            *("own" if i == owner else share(i, colour) for i in agents),
            vertex_list(instance, members[colour], 12),
        ]
        for colour, owner in enumerate(trace.owners[:_MOST_ROWS])
    ]
    first = "Colour" if len(trace.owners) <= _MOST_ROWS else f"Colour (first {_MOST_ROWS})"
    header = [first, "Owner", *(f"{names[i]}'s share" for i in agents), "Vertices"]
    return Table(header, rows, people=trace.owners[:_MOST_ROWS])


def budget_html(ladder: Ladder, guess: Profile, agent: int, rival: int, person: Person) -> str:
    """One agent's shares for a rival's colours, laid end to end against their limit."""
    colours, row = colours_by_owner(guess.owners)[rival], guess.buckets[agent]
    total = spent(ladder, guess, agent, rival)
    fits = meets_bucket_constraint(ladder, [row[c] for c in colours])
    whole = max(total, ladder.q * Fraction(5, 4))
    parts = "".join(
        f'<span style="width:{float(ladder.rung(-row[c]) / whole):.2%};'
        f'background:{person.colour};color:{person.ink}">{c + 1}</span>'
        for c in colours[:100]
        if row[c] != ladder.t
    )
    used, limit = (short_text(100 * x).lstrip("≈") for x in (total, ladder.q))
    words = f"{'Within' if fits else 'Over'} budget: {used}% of {limit}%"
    if not fits and (used == limit or total <= ladder.q):
        words = f"Just over the budget of {limit}%"
    return (
        f'<div class="fd-budget{"" if fits else " fd-overspent"}"><div aria-hidden="true">{parts}'
        f'<i style="left:{float(ladder.q / whole):.2%}"></i></div>{escape(words)}</div>'
    )
