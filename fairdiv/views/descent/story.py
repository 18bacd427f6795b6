"""The words of a descent: why each step happens, in the agents' own values."""

from fairdiv.epas.descent import Moment
from fairdiv.model.numbers import distinct_texts, short_text
from fairdiv.model.phrases import count, listed
from fairdiv.views.descent.course import Course, Leg, is_short, level_text


def opening(course: Course) -> tuple[str, str]:
    if not course.legs:
        return "Nothing to lower.", "Every agent reaches the first target at once."
    sentence = (
        "Each vertex has a numbered colour, on its badge, and each colour has an owner. A bundle "
        "is connected, with one vertex of each of its owner's colours. Targets start high. Whoever "
        "is short lowers theirs, and with it their caps on what the others may take."
    )
    if struck := len(course.first.excluded):
        sentence += f" Even the first caps strike {count(struck, 'vertex', 'vertices')}."
    return "The guess.", sentence


def turn(course: Course, leg: Leg, driven: bool) -> str:
    """Why this agent goes next."""
    last = leg.before.lowered
    if sum(is_short(leg.before, i) for i in course.agents) == 1:
        return "the only one who is short"
    if leg.agent != course.in_turn(leg.before):
        if last is None and not driven:
            return "picked to start, as anyone who is short may"
        return "as you chose" if driven else "picked out of turn, as anyone who is short may be"
    if last is None:
        return "the first in the list who is short"
    return f"the next after {course.names[last]} who is short"


def plan(course: Course, leg: Leg) -> str:
    """How far the target is about to fall."""
    i, bundle = leg.agent, leg.before.best[leg.agent]
    if bundle is None:
        return "With no bundle, no target is low enough: it will fall below 0, and the guess fail."
    if not course.instance.worth(i, bundle):
        has = "a worthless bundle" if bundle else "no colour, and so an empty bundle"
        return f"With {has}, the target falls to 0."
    return (
        f"With a best bundle of {course.worth(i, bundle)}, the target will fall to "
        f"{course.target(i, leg.after.targets[i])}, the lowest rung that covers it. {rungs(course)}"
    )


def stakes(course: Course, leg: Leg) -> str:
    """What each rival has to fall back on, and what each needs."""
    if leg.fails:
        return cause(course, leg.agent)
    if not leg.struck:
        return "No cap will pass a vertex, so nothing will be struck."
    struck = f"{course.vertices(leg.struck, 8)} will be struck"
    if not leg.losers:
        return f"{struck}, but no best bundle loses a vertex."
    parts = []
    for i in _foremost(leg)[:3]:
        name, left = course.names[i], leg.after.best[i]
        if left is None:
            parts.append(f"{name} will have no bundle at all, which dooms this guess.")
            continue
        need = f"and needs {course.needed(i, leg.before.targets[i])} to stay content"
        state = "but is short already" if is_short(leg.before, i) else need
        parts.append(f"{name} has at best {_bundle(course, i, left)}, {state}.")
    if len(leg.losers) > 3:
        parts.append(f"{count(len(leg.losers) - 3, 'other')} would lose a vertex too.")
    return f"{struck}. Then {' '.join(parts)}"


def remains(course: Course, leg: Leg) -> str:
    """For the quiz: every rival's best bundle after the fall, changed or not."""
    rivals = sorted(set(course.agents) - {leg.agent}, key=lambda i: i not in leg.losers)[:4]
    bests = [
        f"{course.names[i]} has {_bundle(course, i, leg.after.best[i])}" for i in sorted(rivals)
    ]
    return f"Best bundles afterwards: {'; '.join(bests)}." if bests else ""


def cause(course: Course, agent: int) -> str:
    """Why an agent has no bundle."""
    name, (step, lost) = course.names[agent], course.undoing(agent)
    if step:
        striker = course.names[course.legs[step - 1].agent]
        struck = f"{striker} struck {course.vertices(lost)}"
        return f"{name}'s last bundle went in fall {step}, when {struck}."
    first = f" once the first caps had struck {course.vertices(lost)}" if lost else ""
    return f"{name} had no connected bundle from the start{first}."


def decrement(course: Course, leg: Leg) -> str:
    """For one rung of a fall that strikes nothing."""
    i, bundle = leg.agent, leg.before.best[leg.agent]
    has = "no connected bundle" if bundle is None else f"only {course.worth(i, bundle)}"
    return f"{course.names[i]} can get {has}, so the target goes down a rung. Nothing is struck."


def step(course: Course, leg: Leg) -> tuple[str, str]:
    """The heading and the sentence for what has just happened."""
    i, name = leg.agent, course.names[leg.agent]
    old, new = (course.target(i, moment.targets[i]) for moment in (leg.before, leg.after))
    if leg.fails:
        return f"This guess fails: {name} has no bundle.", (
            f"{cause(course, i)} With nothing to reach, the target fell from {old} to below 0. "
            "Caps of 0 strike all that is worth anything, but by then that no longer matters."
        )
    heading = f"Just now{', a knock-on' if leg.knocked else ''}: {name} fell from {old} to {new}."
    sentence = _strikes(course, leg)
    if (best := course.worth(i, leg.after.best[i])) != new and not is_short(leg.after, i):
        sentence = f"A bundle of {best} is near enough, so {name} is content. {sentence}"
    for rival in _foremost(leg)[:2]:
        sentence += f" {_loss(course, leg, rival)}"
    if rest := [course.names[j] for j in leg.knocked[2:]]:
        sentence += f" Also knocked off: {listed(rest)}."
    return heading, sentence


def formal(course: Course, leg: Leg) -> str:
    """The step in the paper's notation."""
    i, name = leg.agent, course.names[leg.agent]
    old, new = (level_text(moment.targets[i]) for moment in (leg.before, leg.after))
    text = f"μ({name}): {old} → {new}."
    for v in leg.struck[:1]:
        bucket = course.trace.buckets[i][course.trace.colours[v]]
        text += f" {course.vertex(v)}: level {course.level(i, v)} > μ − Λ = {new} − {bucket}."
    return text


def ending(course: Course, allowed: str) -> tuple[str, str]:
    """`allowed` is ε as text."""
    last = course.states[-1]
    if not course.trace.succeeded:
        return "No allocation from this guess.", (
            f"{cause(course, course.legs[-1].agent)} "
            "Struck vertices never come back, so it would fail in any order of turns. No envy-free "
            "allocation fits this guess: if one did, no target could have fallen below it."
        )
    holders = [i for i, bundle in last.best.items() if bundle]
    gifts = listed([f"{course.names[i]} ({course.worth(i, last.best[i])})" for i in holders], 5)
    sentence = f"The best bundles of {gifts} are the allocation. " if gifts else ""
    return "Every target is reached.", (
        f"{sentence}Each vertex handed out is under every rival's cap, and the caps for one "
        f"bundle add up to at most about the rival's target, so any envy is within ε = {allowed}."
    )


def refusal(course: Course, moment: Moment, agent: int) -> str:
    """Why a content agent's target may not be lowered."""
    worth, target = course.worth(agent, moment.best[agent]), moment.targets[agent]
    return (
        f"{course.names[agent]} is content: a bundle worth {worth} "
        f"is within a rung of the target, {course.target(agent, target)}. A target falls "
        "only when it cannot be reached. Lower caps could strike a vertex that a fair allocation "
        "needs, and make a right guess fail."
    )


def rungs(course: Course) -> str:
    if course.trace.q == 2:
        return "Each rung is half the last."
    growth = short_text(100 * (course.trace.q - 1), 3)
    return f"Rungs are {growth}% apart."


def _bundle(course: Course, agent: int, bundle: tuple[int, ...] | None) -> str:
    if not bundle:
        return "nothing"
    return f"{course.vertices(bundle)}, worth {course.worth(agent, bundle)}"


def _foremost(leg: Leg) -> list[int]:
    return sorted(leg.losers, key=lambda i: (i not in leg.knocked, bool(leg.after.best[i])))


def _strikes(course: Course, leg: Leg) -> str:
    i, name = leg.agent, course.names[leg.agent]
    if not leg.struck:
        return f"{name}'s caps fell too, but struck nothing."
    held = {v for bundle in leg.before.best.values() for v in bundle or ()}
    struck = sorted(leg.struck, key=lambda v: v not in held)

    def reason(v: int) -> str:
        cap = course.cap(i, course.trace.colours[v], leg.after.targets[i])
        return f"{course.vertex(v)} ({course.worth(i, [v])} > {cap})"

    told = [*map(reason, struck[:5]), *[""] * (len(struck) - 5)]
    return f"Struck, as worth more to {name} than the cap: {listed(told, 5)}."


def _loss(course: Course, leg: Leg, agent: int) -> str:
    name, bundle = course.names[agent], leg.after.best[agent]
    knocked = agent in leg.knocked
    if bundle is None:
        off = "is knocked off, and " if knocked else ""
        return f"{name} {off}has no bundle left, which dooms this guess."
    was, now = (course.instance.worth(agent, b or ()) for b in (leg.before.best[agent], bundle))
    old, new = distinct_texts(was, now)
    if knocked:
        target = course.target(agent, leg.after.targets[agent])
        return f"{name}'s best drops from {old} to {new}, so {name} is knocked off {target}."
    if was == now:
        return f"{name} moves to another bundle that is as good."
    still = "was short already" if is_short(leg.after, agent) else "stays content, within a rung"
    return f"{name}'s best drops from {old} to {new}, but {name} {still}."
