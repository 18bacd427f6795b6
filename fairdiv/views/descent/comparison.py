"""Two descents side by side, in words: where they first part, and how each ends."""

from itertools import zip_longest

from fairdiv.model.numbers import distinct_texts
from fairdiv.model.phrases import listed
from fairdiv.views.descent.course import Course, Leg


def parting(new: Course, old: Course) -> str:
    """Steps agree if the same agent falls, for the same best worth, and strikes the same."""
    if (first := _at_first(new)) != (before := _at_first(old)):
        told = _strikes(new, first, before)
        return f"The runs part at the start: the first caps {told}. {_ends(new, old)}"
    for k, (now, then) in enumerate(zip_longest(new.legs, old.legs), 1):
        if _gist(new, now) != _gist(old, then):
            told = _told(new, now, old, then)
            return f"The runs first part at step {k}: {told}. {_ends(new, old)}"
    never = "The runs never part: the same agents fall, and strike the same vertices."
    if not new.trace.succeeded:
        return never
    for i, bundle in new.states[-1].best.items():
        if bundle != (was := old.states[-1].best.get(i)):
            gets, got = new.vertices(bundle or ()), old.vertices(was or ())
            return f"The runs part only at the end: {new.names[i]} gets {gets}, not {got}."
    return f"{never} Only the rungs differ." if _moves(new, old) else never


def end_vector(course: Course) -> str:
    """The last targets; or, since those depend on the order in a failure, only that it fails."""
    if not course.trace.succeeded:
        return "failure"
    end = course.trace.end
    return listed([f"{course.names[i]} {course.target(i, level)}" for i, level in end.items()], 5)


def order_text(course: Course, most: int = 14) -> str:
    initials = [course.cast[leg.agent].initial for leg in course.legs]
    return " ".join(initials[:most]) + (" …" if len(initials) > most else "")


def _ends(new: Course, old: Course) -> str:
    if not new.trace.succeeded:
        return "The guess now fails." if old.trace.succeeded else "Both fail."
    if not old.trace.succeeded:
        return "The guess now succeeds."
    moved = _moves(new, old)
    return f"It ends with {listed(moved)}." if moved else "Both end at the same targets."


def _moves(new: Course, old: Course) -> list[str]:
    """The last targets that differ. Texts alone will not do: a rung's depends on the values."""
    moves = []
    for i in (i for i in new.agents if i in old.agents):
        rungs = {(c.trace.q, c.trace.scales[i], c.trace.end[i]) for c in (new, old)}
        now, then = (c.target(i, c.trace.end[i]) for c in (new, old))
        if len(rungs) > 1 and now != then:
            moves.append(f"{new.names[i]} at {now} (was {then})")
    return moves


def _at_first(course: Course) -> list[int]:
    return [v for v, _ in course.first.excluded]


def _gist(course: Course, leg: Leg | None) -> object:
    if leg is None:
        return None
    worth = course.instance.worth(leg.agent, leg.before.best[leg.agent] or ())
    return leg.agent, leg.fails, worth, set(leg.struck)


def _told(new: Course, now: Leg | None, old: Course, then: Leg | None) -> str:
    """Only what differs."""
    if now is None or then is None or now.agent != then.agent:
        present = f"{new.names[now.agent]} falls" if now else "it is over"
        past = f"{old.names[then.agent]} fell" if then else "it was over"
        return f"now {present}, where before {past}"
    name = new.names[i := now.agent]
    if now.fails != then.fails:
        return f"{name} now has {'no' if now.fails else 'a'} bundle left to fall to"
    worths = [c.instance.worth(i, leg.before.best[i] or ()) for c, leg in ((new, now), (old, then))]
    if worths[0] != worths[1]:
        best, was = distinct_texts(*worths)
        return f"{name} falls with a best bundle of {best}, not {was}"
    return f"{name}'s caps {_strikes(new, now.struck, then.struck)}"


def _strikes(course: Course, now: list[int], then: list[int]) -> str:
    more, fewer = sorted(set(now) - set(then)), sorted(set(then) - set(now))
    parts = [f"now strike {course.vertices(more)}"] if more else []
    parts += [f"no longer strike {course.vertices(fewer)}"] if fewer else []
    return ", and ".join(parts)
