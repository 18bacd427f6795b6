"""One function for each command. Its docstring is its help, and it returns the exit status."""

import json
from argparse import Namespace
from pathlib import Path

from fairdiv import solvers
from fairdiv.analysis import judgement
from fairdiv.analysis.shares import largest_fraction, prices_of_connectivity, proved_shares
from fairdiv.analysis.why_none import why_none
from fairdiv.cli import share_wording, wording
from fairdiv.cli.paths import complete_instance, input_path, read_instance, require_output
from fairdiv.cli.terminal import Watcher, show, show_json, tell
from fairdiv.fairness.options import read_request
from fairdiv.formats import instance_text, read_allocation, result_json
from fairdiv.formats.files import opened, write_text
from fairdiv.model.clock import Clock
from fairdiv.model.errors import InputError
from fairdiv.model.request import read_epsilon
from fairdiv.model.result import Result

ANSWERED, BAD_INPUT, UNKNOWN = 0, 2, 3
REASON_SECONDS = 5.0
EXTRA_SECONDS = 10.0  # for what follows from the shares, which can be far harder than they are


def app(arguments: Namespace) -> int:
    """Open the visualiser in a browser."""
    if arguments.port is not None and not 0 < arguments.port < 2**16:
        raise InputError(f"The port must be between 1 and 65535, not {arguments.port}.")
    details = {arguments.valuations, arguments.p, arguments.mandatory, arguments.copies}
    if arguments.file is None and (arguments.attribute or details != {None}):
        flags = "--valuations, --attribute, --copies, -p, --mandatory and --optional"
        raise InputError(f"{flags} need a FILE.")
    if arguments.file is None and arguments.link_islands:
        tell("Note: --link-islands does nothing without a FILE.")
    instance = None if arguments.file is None else read_instance(arguments)
    from fairdiv.web.server import serve

    return serve(instance, arguments.host, arguments.port, not arguments.no_browser)


def solve(arguments: Namespace) -> int:
    """Find a fair allocation, or prove that there is none."""
    result, status = _solved(arguments)
    _show_result(result, arguments)
    if result.status == "none" and not arguments.json:
        _explain(result)
    return status


def check(arguments: Namespace) -> int:
    """Judge an allocation: its validity and each fairness notion."""
    epsilon = read_epsilon(arguments.epsilon)
    instance = complete_instance(arguments)
    with opened(input_path(arguments.allocation)) as data:
        allocation = read_allocation(data, instance, arguments.allocation)
    asked = {"shares": arguments.shares, "pareto": arguments.pareto}
    with Watcher() as watcher:
        verdicts = judgement.check(
            instance,
            allocation,
            epsilon,
            **asked,
            time_limit=arguments.time_limit,
            progress=watcher.report,
        )
    if arguments.json:
        _show_data(verdicts.to_dict())
    else:
        show(wording.report_text(verdicts, epsilon))
    return ANSWERED


def shares(arguments: Namespace) -> int:
    """Work out each agent's maximin share, and how much of the shares all can have at once."""
    limit = read_request(time_limit=arguments.time_limit).time_limit
    instance, clock = complete_instance(arguments), Clock(limit)
    with Watcher() as watcher:
        found = proved_shares(instance, limit, watcher.report)
        dues, seconds = [share.value for share in found], min(EXTRA_SECONDS, clock.remaining / 2)
        most = largest_fraction(instance, dues, seconds, watcher.report)
        prices = prices_of_connectivity(instance, found, seconds, watcher.report)
    if arguments.json:
        _show_data(share_wording.shares_data(instance, found, prices, most))
    else:
        show(share_wording.shares_text(instance, found, prices, most))
    return ANSWERED


def convert(arguments: Namespace) -> int:
    """Print any readable graph or instance as an instance file."""
    show_json(instance_text(read_instance(arguments)))
    return ANSWERED


def star(arguments: Namespace) -> int:
    """Print the star that a Vector-Sum problem reduces to, as an instance file."""
    from fairdiv import hardness

    problem = hardness.VectorSum.parse(arguments.vectors, arguments.target, arguments.k)
    show_json(instance_text(hardness.star(problem, mandatory=bool(arguments.mandatory))))
    return ANSWERED


def report(arguments: Namespace) -> int:
    """Solve, and write the result as one self-contained web page."""
    require_output("page", Path(arguments.output), [arguments.file, arguments.valuations])
    result, status = _solved(arguments)
    from fairdiv.views.export.report import report_html

    write_text(arguments.output, report_html(result))
    _show_result(result, arguments)
    tell(f"Wrote {arguments.output}.")
    return status


def _solved(arguments: Namespace) -> tuple[Result, int]:
    request = read_request(
        arguments.solver,
        arguments.epsilon,
        arguments.fairness,
        arguments.objective,
        arguments.time_limit,
        arguments.seed,
    )
    instance = complete_instance(arguments)
    if arguments.geojson is not None:
        require_output("map", Path(arguments.geojson), [arguments.file, arguments.valuations])
        if not instance.shapes:
            raise InputError("--geojson needs a map, and this file has no shapes.")
    with Watcher() as watcher:
        result = solvers.run(instance, request, watcher.report)
    if arguments.geojson is not None:
        _write_map(result, arguments.geojson)
    return result, UNKNOWN if result.status == "unknown" or watcher.stopped else ANSWERED


def _explain(result: Result) -> None:
    limit = result.request.time_limit
    left = REASON_SECONDS if limit is None else max(0.0, limit - result.seconds)
    with Watcher() as watcher:
        reasons = why_none(result, min(REASON_SECONDS, left), watcher.report)
    show(wording.reasons_text(reasons))


def _write_map(result: Result, path: str) -> None:
    from fairdiv.formats.maps.owners import owners_geojson  # shapely is slow to import

    if result.bundles is None:
        tell(f"There is no allocation, so {path} was not written.")
    else:
        write_text(path, owners_geojson(result.instance, result.bundles))
        tell(f"Wrote {path}.")


def _show_data(data: object) -> None:
    show_json(json.dumps(data, ensure_ascii=False, indent=2) + "\n")


def _show_result(result: Result, arguments: Namespace) -> None:
    if arguments.json:
        show_json(result_json(result))
    else:
        show(wording.result_text(result))
