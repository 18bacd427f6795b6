import io
import json
import os
import re
import shlex
import signal
import subprocess
import sys
import types
from pathlib import Path

import networkx as nx
import pytest

from fairdiv import Instance, Progress, solvers
from fairdiv.formats import load, read, save
from tests.formats.support import HEIRS, SAMPLES
from tests.support import ROOT

GRAPH = SAMPLES / "house/house.gml"
HOUSE = [GRAPH, "--valuations", SAMPLES / "values/rows.csv"]
SOLVE = ["solve", *HOUSE, "-p", "2", "--mandatory", "--solver", "exhaustive"]


def process(*arguments, **options):
    command = [sys.executable, "-m", "fairdiv", *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, stderr=subprocess.PIPE, timeout=120, **options)


def test_the_manuals_examples(run, monkeypatch, tmp_path):
    """`cat` shows a file that later commands need, so here it writes that file."""
    manual = (ROOT / "docs/command-line.md").read_text(encoding="utf-8")
    sessions = "".join(re.findall(r"```console\n(.*?)```", manual, re.DOTALL))
    examples = re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", sessions, re.MULTILINE)
    assert len(examples) > 10
    monkeypatch.chdir(tmp_path)
    for line, shown in examples:
        if line.startswith("cat "):
            Path(line.removeprefix("cat ")).write_text(shown, encoding="utf-8")
            continue
        pipeline, _, target = line.partition(" > ")
        out = ""
        for command in pipeline.split(" | "):
            monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(out.encode())))
            status, out, err = run(*shlex.split(command)[1:])
        if target:
            Path(target).write_text(out, encoding="utf-8")
        expected = re.escape(re.sub(r"\d\.\d{3} s", "…", shown)).replace("…", ".*")
        assert re.fullmatch(expected, err if target else out + err, re.DOTALL), (line, out, err)
        assert status == (2 if shown.startswith("fairdiv: ") else 0)


def test_solve(run):
    status, out, err = run(*SOLVE)
    assert (status, err) == (0, "")
    assert out.startswith("Found an envy-free allocation")
    assert "  Ann  hall (worth 1,200)\n" in out


def test_none_is_an_answer_and_unknown_is_not(run):
    for flags, status, word in ((["-p", 1], 0, "none"), (["--time-limit", 0], 3, "unknown")):
        code, out, _ = run(*SOLVE, *flags, "--json")
        assert (code, json.loads(out)["status"]) == (status, word)


def test_check_takes_what_solve_prints(run, tmp_path):
    (tmp_path / "result.json").write_text(run(*SOLVE, "--json")[1], encoding="utf-8")
    status, out, _ = run("check", *HOUSE, "-p", 2, tmp_path / "result.json")
    assert status == 0
    assert out.startswith("Valid: yes\nEnvy-free (ef): yes\n")


def test_an_invalid_and_unfair_allocation_has_been_answered(run, tmp_path):
    (tmp_path / "a.csv").write_text("agent,vertex\nAnn,007\nZoë,hall\n", encoding="utf-8")
    arguments = ["check", *HOUSE, tmp_path / "a.csv", "-p", 3]
    status, out, _ = run(*arguments)
    assert status == 0
    assert "Valid: no\n  2 vertices are handed out, but p is 3." in out
    assert "(ef): no\n  Ann values Zoë's bundle at 1,200 and their own at 7." in out
    verdicts = json.loads(run(*arguments, "--json", "--epsilon", 200)[1])
    assert (verdicts["valid"], verdicts["holds"]["ef"]) == (False, True)


def test_convert_keeps_notes_out_of_its_output(run):
    status, out, err = run("convert", SAMPLES / "house/yed.graphml", *HOUSE[1:], "--optional")
    assert (status, read(out).instance.valuations) == (0, HEIRS)
    assert err.startswith("Note: Left out 1 group box")


def test_flags_override_the_file(run):
    frozen = SAMPLES / "frozen/instance-1.json"
    assert read(run("convert", frozen)[1]).instance == load(frozen)
    changed = read(run("convert", frozen, "-p", 0, "--optional")[1]).instance
    assert (changed.p, changed.mandatory) == (0, False)


def test_attributes_become_agents(run):
    flags = ["--attribute", "area", "--attribute", "area", "--attribute", "Cy=area"]
    instance = read(run("convert", GRAPH, *flags)[1]).instance
    assert instance.agents == ("area", "area (2)", "Cy")
    assert instance.valuations["Cy"]["east wing"] == 30


def test_a_doubtful_table_beside_valuations_is_the_graph(run, tmp_path):
    (tmp_path / "g.csv").write_text("a,x,3\nb,x,4\nb,y,1")
    (tmp_path / "v.csv").write_text("agent,a,b,x,y\nAnn,1,2,3,4")
    flags = ["--valuations", tmp_path / "v.csv", "--agents", "rows"]
    instance = read(run("convert", tmp_path / "g.csv", *flags)[1]).instance
    assert instance.edges == [("a", "x"), ("x", "b"), ("b", "y")]


def test_a_question_names_its_flag(run, tmp_path):
    (tmp_path / "two.g6").write_text("A?\nA_\n")
    status, out, err = run("convert", tmp_path / "two.g6")
    assert (status, out) == (2, "")
    assert "  --graph 2  2 vertices, 1 edge\n" in err
    assert run("convert", tmp_path / "two.g6", "--graph", 2)[0] == 0


@pytest.mark.parametrize(("target", "verdict"), [("4,3", "found"), ("4,4", "none")])
def test_star_pipes_into_solve(run, monkeypatch, target, verdict):
    out = run("star", "--vectors", "1,2;3,1;2,2", "--target", target, "-k", 2)[1]
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(out.encode())))
    assert json.loads(run("solve", "-", "--solver", "exhaustive", "--json")[1])["status"] == verdict


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "COMMAND"),
        (["divide"], "invalid choice"),
        (["solve", "missing.json"], "missing.json: The file cannot be read"),
        (["solve", GRAPH], "Add --valuations FILE and -p N."),
        (["solve", GRAPH, "--valuations", GRAPH], "house.gml: "),
        ([*SOLVE, "-p", "two"], "-p"),
        ([*SOLVE, "-p", 9], "p is “9”"),
        ([*SOLVE, "--optional"], "not allowed with"),
        ([*SOLVE, "--solver", "magic"], "choose from auto"),
        ([*SOLVE, "--epsilon", "1e-999"], "too small"),
        ([*SOLVE, "--time-limit", "nan"], "time limit"),
        ([*SOLVE, "--agents", "diagonal"], "choose from rows, columns and long"),
        (["star", "--vectors", "1,2;3", "--target", "4,3", "-k", 1], "fairdiv: "),
        (["app", "--port", 70000], "port"),
        (["app", "-p", 2], "need a FILE"),
        (["app", "--copies", 2], "--copies"),
        (["report", *SOLVE[1:], "-o", "missing/page.html"], "a folder that exists"),
    ],
)
def test_bad_input_gets_one_line(run, arguments, message):
    status, out, err = run(*arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err


@pytest.mark.parametrize("arguments", [["--version"], ["--help"], ["check", "--help"]])
def test_help_and_version(run, arguments):
    status, out, err = run(*arguments)
    assert (status, "fairdiv" in out, err) == (0, True, "")


def test_app_hands_its_options_to_the_server(run, monkeypatch):
    calls = []
    server = types.SimpleNamespace(serve=lambda *arguments: calls.append(arguments) or 0)
    monkeypatch.setitem(sys.modules, "fairdiv.web.server", server)
    assert run("app")[0] == 0
    assert run("app", GRAPH, "--port", 8600, "--host", "localhost", "--no-browser")[0] == 0
    assert calls == [(None, "127.0.0.1", None, True), (load(GRAPH), "localhost", 8600, False)]


def test_report_writes_the_page_but_never_over_its_input(run, monkeypatch, tmp_path):
    views = types.SimpleNamespace(report_html=lambda result: f"<p>ε {result.status}</p>")
    monkeypatch.setitem(sys.modules, "fairdiv.views.export.report", views)
    page = tmp_path / "page.html"
    assert run("report", *SOLVE[1:], "-o", page)[0] == 0
    assert page.read_text(encoding="utf-8") == "<p>ε found</p>"
    status, _, err = run("report", page, "-o", page)
    assert (status, "overwrite" in err) == (2, True)


@pytest.mark.parametrize(("presses", "out"), [(1, "Stopped"), (2, "")])
def test_ctrl_c(run, monkeypatch, presses, out):
    def interrupted(*arguments, solve=solvers.run):
        for _ in range(presses):
            signal.raise_signal(signal.SIGINT)
        return solve(*arguments)

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    monkeypatch.setattr(solvers, "run", interrupted)
    status, printed, _ = run(*SOLVE)
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler
    assert (status, printed[:7]) == (3, out)


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_shows_only_on_a_terminal(run, monkeypatch, terminal):
    def slow(instance, request, progress, solve=solvers.run):
        progress(Progress("Searching", 2))
        return solve(instance, request)

    monkeypatch.setattr(solvers, "run", slow)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    assert run(*SOLVE)[2] == (f"\r2.0 s  Searching\r\r{' ' * 16}\r" if terminal else "")


def test_a_name_cannot_steer_the_terminal(run, tmp_path):
    save(Instance.from_edges(["\x1b[2J"], [], {"Ann": [1]}, p=1), tmp_path / "i.json")
    assert r"Ann  \x1b[2J" in run("solve", tmp_path / "i.json", "--solver", "exhaustive")[1]


def test_a_terminal_that_is_not_utf8():
    options = {"stdout": subprocess.PIPE, "env": os.environ | {"PYTHONIOENCODING": "ascii"}}
    done = process("convert", GRAPH, "--valuations", SAMPLES / "values/german.csv", **options)
    assert read(done.stdout.decode("ascii")).instance.valuations == HEIRS
    assert 'the table: "Gebote, Mai"' in done.stderr.decode("ascii")


def test_a_closed_pipe(tmp_path):
    save(Instance(nx.path_graph(9000)), tmp_path / "long.json")
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer) as closed:
        done = process("convert", tmp_path / "long.json", stdout=closed)
    assert (done.returncode, done.stderr) == (0, b"")
