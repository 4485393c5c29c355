"""Runs survopt and its peers, and measures each as a whole process."""

import json
import math
import re
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Run:
    program: str
    seconds: float
    megabytes: float
    # Whether it proved an optimum, or that there is none, before its limit.
    finished: bool = False
    objective: float = math.inf
    bound: float = -math.inf
    gap: float = math.inf
    route_costs: list[float] = field(default_factory=list)


def measure(words: Sequence[str | Path], limit: float) -> tuple[Run, str]:
    """Runs a program, killing it if it overruns its own limit, and returns its output."""
    with tempfile.TemporaryDirectory() as folder:
        # A child of this process would report this process's memory as its own peak, so GNU time stands between.
        wrapper = [
            "time",
            "-q",
            "-f",
            "%M",
            "-o",
            "peak",
            "timeout",
            "--foreground",
            "-s",
            "KILL",
            str(1.1 * limit + 1),
        ]
        start = time.perf_counter()
        output = subprocess.run([*wrapper, *words], capture_output=True, text=True, cwd=folder, check=False).stdout
        seconds = time.perf_counter() - start
        return Run(Path(words[0]).name, seconds, int(Path(folder, "peak").read_text()) / 1024), output


def solve(survopt: Path, problem: str, instance: Path, options: Sequence[str], limit: float) -> Run:
    """Runs `survopt solve` on one thread."""
    words = [str(survopt), "solve", problem, str(instance), *options]
    run, output = measure([*words, "--threads", "1", "--time-limit", str(limit), "--json", "-"], limit)
    if not output:
        raise RuntimeError(f"no result from: {' '.join(words)}")
    result = json.loads(output)
    run.finished = result["status"] in ("optimal", "infeasible")
    if result["objective"] is not None:
        run.objective = result["objective"]
    if result["bound"] is not None:
        run.bound = result["bound"]
    if result["gap"] is not None and not result["undecided"]:
        run.gap = result["gap"]
    for route in (result["plan"] or {}).get("routes", []):
        run.route_costs.append(math.inf if route.get("cost") is None else route["cost"])
    return run


def solve_on_peer(peer: str, model: Path, limit: float) -> Run:
    """Runs `highs` or `cbc` on one thread, with its default settings but for a gap of 0."""
    if peer == "highs":
        options = model.with_suffix(".options")
        options.write_text(f"mip_rel_gap = 0\nthreads = 1\ntime_limit = {limit}\n")
        run, output = measure(["highs", "--options_file", options, model], limit)
        optimum = re.search(r"Status +Optimal\s+Primal bound +(\S+)", output)
        infeasible = re.search(r"Status +Infeasible", output)
    else:
        run, output = measure(["cbc", model, "-timeMode", "elapsed", "-sec", str(limit), "-solve"], limit)
        optimum = re.search(r"Result - Optimal solution found\s+Objective value: +(\S+)", output)
        infeasible = re.search(r"Problem (is|proven) infeasible|relaxation infeasible|says infeasible", output)
    run.finished = bool(optimum or infeasible) and run.seconds < limit
    if not run.finished:
        run.seconds = limit
    elif optimum:
        run.objective = float(optimum[1])
    return run


def best_of_highs(model: Path, limit: float) -> Run:
    """The plan and the bound that `highs` has at its limit, read from its log in case it overruns."""
    options = model.with_suffix(".options")
    options.write_text(f"mip_rel_gap = 0\nthreads = 1\ntime_limit = {limit}\n")
    run, output = measure(["stdbuf", "-oL", "highs", "--options_file", options, model], limit)
    run.finished = bool(re.search(r"Status +Optimal", output))
    progress = re.findall(r"\d\.\d\d% +(\S+) +(\S+) +\S+ +\d", output)
    final = re.findall(r"Primal bound +(\S+)\s+Dual bound +(\S+)", output)
    for bound, objective in progress[-1:] + [(dual, primal) for primal, dual in final]:
        run.bound, run.objective = float(bound), float(objective)
    return run


def solve_on_faster_peer(model: Path, limit: float) -> Run:
    """The second peer gets only as long as the first took, since no more can make it the faster."""
    highs = solve_on_peer("highs", model, limit)
    cbc = solve_on_peer("cbc", model, highs.seconds)
    return cbc if cbc.finished else highs
