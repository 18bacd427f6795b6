"""`descend`, against the literal loop in tests/epas/paper.py."""

import json
from fractions import Fraction

import networkx as nx
import pytest

from benchmarks.descent.liveliness import ordinary
from fairdiv import InputError, Instance, Stopped, solve
from fairdiv.analysis.descent import descend
from fairdiv.analysis.descent.choosing import descent_towards, failing_descent
from fairdiv.analysis.descent.record import search_record
from fairdiv.model.clock import Clock
from fairdiv.model.request import Request
from fairdiv.model.trace import plain_names
from tests.epas import paper
from tests.epas.checks import named
from tests.support import random_instance

REQUEST = Request("epas", Fraction(1, 2))
PAIR = Instance(nx.path_graph("abcd"), {"Ann": [5, 4, 1, 2], "Bo": [6, 1, 3, 3]}, p=3)


def assert_true_run(descent):
    instance = descent.instance
    result = {"trace": descent.to_dict(), "status": "found" if descent.succeeded else "none"}
    result["allocation"] = descent.allocation
    paper.check_trace(*named(instance), instance.p, instance.mandatory, descent.epsilon, result)


@pytest.mark.parametrize("seed", range(40))
def test_it_is_a_true_run_that_succeeds_just_where_the_scheme_finds(seed):
    instance = random_instance(seed)
    descent, result = descend(instance, "1/2", seed=seed), solve(instance, "epas", "1/2")
    assert descent.succeeded == (result.status == "found")
    assert (descent.trace is None) == (result.trace is None)
    if descent.trace:
        assert_true_run(descent)
        assert (descent.trace.t, descent.trace.start) == (result.trace.t, result.trace.start)
        for trace in (descent.to_dict(), result.to_dict()["trace"]):
            again = descend(instance, "1/2", guess=json.loads(json.dumps(trace)))
            assert again.to_dict() == trace


def test_ordinary_instances_get_a_knock_on():
    traces = [descend(ordinary(seed)).trace for seed in range(2_000, 2_010)]
    falls = [[step.agent for step in trace.steps] for trace in traces]
    assert sum(len(agents) > len(set(agents)) for agents in falls) >= 9


def test_a_seed_decides_the_guess():
    first, same, other = (descend(ordinary(1), seed=seed).to_dict() for seed in (0, 0, 1))
    assert first == same != other


@pytest.mark.parametrize("seed", range(4))
def test_it_can_end_on_the_solvers_allocation_or_be_made_to_fail(seed):
    instance = ordinary(seed)
    shown = solve(instance).bundles
    fitted = descent_towards(instance, REQUEST, Clock(), shown)
    failing = failing_descent(instance, REQUEST, Clock())
    assert (fitted.bundles, failing.succeeded) == (shown, False)
    assert_true_run(fitted)
    assert_true_run(failing)


def test_no_guess_fails_where_none_exists():
    descent = failing_descent(PAIR.replace(p=1, mandatory=True), REQUEST, Clock())
    assert (descent.trace, descent.origin) == (None, "hopeless")


def test_no_guess_is_fitted_to_an_allocation_with_much_envy():
    assert descent_towards(PAIR, REQUEST, Clock(), ((2, 3), (0,))) is None


def test_the_record_holds_true_failures_and_the_solvers_own_trace():
    instance = ordinary(28)
    record, result = search_record(instance, REQUEST, Clock()), solve(instance, "epas", "1/2")
    assert (record.last.trace, record.ruled_out) == (result.trace, result.stats["guesses"])
    assert 1 < len(record.failures) <= record.ruled_out
    for trace in record.failures:
        again = descend(instance, "1/2", guess=trace.to_dict(*plain_names(instance)))
        assert again.trace == trace and not again.succeeded


GUESS = {
    "colours": {"a": 0, "b": 1, "c": 2, "d": 2},
    "owners": ["Ann", "Ann", "Bo"],
    "buckets": {"Ann": [0, 0, 0], "Bo": [1, 1, 0]},
}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"buckets": {"Ann": [0] * 3, "Bo": [0] * 3}}, None),
        ({"owners": ["Ann"] * 3, "buckets": {"Ann": [0] * 3, "Bo": [0] * 3}}, "“Bo”.*“Ann”.*300%"),
        ({"owners": ["Ann", "Ann"]}, "2 owners, but p is 3"),
        ({"owners": ["Ann", "Ann", "Cy"]}, "“Cy”, which is no agent"),
        ({"owners": ["Ann", "Ann", []]}, "no agent"),
        ({"owners": ["Ann", "Ann", 10**5000]}, "no agent"),
        ({"owners": "Ann"}, "must be a list"),
        ({"colours": {"a": 0}}, "“b” no colour"),
        ({"colours": GUESS["colours"] | {"d": 3}}, "from 0 to 2"),
        ({"colours": GUESS["colours"] | {"d": True}}, "from 0 to 2"),
        ({"buckets": {"Ann": [0] * 3}}, "3 buckets for “Bo”"),
        ({"buckets": {"Ann": [0] * 3, "Bo": [1, -1, 0]}}, "A bucket of “Bo”"),
        ({"buckets": {"Ann": [0] * 3, "Bo": [1, 99, 0]}}, "A bucket of “Bo”"),
    ],
)
def test_a_bad_guess_names_its_fault(change, message):
    if message is None:  # two shares of 100% are just within the budget when q is 2
        assert descend(PAIR, 4, guess=GUESS | change).to_dict()["buckets"] == change["buckets"]
    else:
        with pytest.raises(InputError, match=message):
            descend(PAIR, 4, guess=GUESS | change)


def test_other_bad_input():
    lonely = GUESS | {"owners": ["Ann"] * 3, "buckets": {"Ann": [0] * 3, "Bo": [2] * 3}}
    with pytest.raises(InputError, match="“Bo” owns no colour"):
        descend(PAIR.replace(mandatory=True), 4, guess=lonely)
    with pytest.raises(InputError, match="has no “colours”"):
        descend(PAIR, guess={})
    with pytest.raises(InputError, match="above 0"):
        descend(PAIR, 0)
    with pytest.raises(Stopped):
        descend(PAIR, time_limit=0)
