"""Measures our side of a case, and the peer's."""

import json
import statistics
import tempfile
from pathlib import Path

import solvers
from cases import Case, Peer
from processes import Process, measure, output_of
from runs import Answer, Run

PROVEN = ("optimal", "infeasible")
PLANNED_BY_DEMAND = ("diversity", "delay")
EXIT_REFUSED = 2
REPEATS = 5
EXPORT_SECONDS = 20
EXPORT_GIGABYTES = 3


def refusal(process: Process) -> Run:
    message = process.errors.rpartition("survopt: ")[2].strip().partition("\n")[0]
    return Run(note="refused: " + message.partition(";")[0][:100])


def solve(survopt: Path, case: Case, method: str, limit: float, gigabytes: int | None = None) -> Run:
    words = [str(survopt), "solve", case.problem, str(case.instance), *case.options.split(), "--method", method]
    steering = ["--threads", "1", "--time-limit", str(limit), "--json", "-"]
    # survopt promises to keep its limit within 10% and a second.
    process = measure([*words, *steering], 1.1 * limit + 1, gigabytes)
    run = Run(method, process.seconds, process.megabytes, note=process.cut_short)
    if process.cut_short:
        return run
    if process.code == EXIT_REFUSED:
        return refusal(process)
    if not process.output:
        raise process.error()
    result = json.loads(process.output)
    run.answer = Answer(result["objective"], result["bound"], result["status"] in PROVEN)
    if result.get("failure"):
        run.note = "a solver failed or memory ran out"
    if case.problem in PLANNED_BY_DEMAND:
        routes = result["plan"]["routes"] if result["plan"] else [result] * len(result["instance"].get("demands", []))
        run.demands = {
            number: Answer(route.get("cost"), route.get("bound"), route["status"] in PROVEN)
            for number, route in enumerate(routes)
        }
    else:
        run.blocked = result["blocked"]
        # With every demand blocked the status is `infeasible`, but the exported model is empty and costs nothing.
        if result["status"] == "infeasible" and result["plan"]:
            run.answer, run.note = Answer(0, 0, proven=True), "no demand can be protected"
    return run


def measure_ours(survopt: Path, case: Case) -> Run:
    """A quick proof is repeated, and the run of the median time counts."""
    runs = [solve(survopt, case, "auto", case.limit)]
    if runs[0].answer.proven and runs[0].seconds < min(1, case.limit / REPEATS):
        runs += [solve(survopt, case, "auto", case.limit) for _ in range(REPEATS - 1)]
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def solve_exported(survopt: Path, case: Case, peer: Peer, *more: str) -> Run:
    """The file has our problem's objective: it holds any constant term, and leaves out the same blocked demands."""
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder, "model.mps")
        words = [str(survopt), "export", case.problem, str(case.instance), *case.options.split(), *more]
        process = measure([*words, "--method", peer.method, "-o", model], EXPORT_SECONDS, EXPORT_GIGABYTES)
        if process.cut_short:
            return Run(note="too large to export")
        if process.code == EXIT_REFUSED:
            return refusal(process)
        if process.code:
            raise process.error()
        return solvers.run_best(peer.solvers, model, peer.limit)


def solve_sample(survopt: Path, case: Case, peer: Peer) -> Run:
    count = json.loads(output_of(survopt, "info", case.instance, "--json", "-"))["demands"]
    chosen = [(2 * index + 1) * count // (2 * peer.sample) for index in range(peer.sample)]
    runs = [solve_exported(survopt, case, peer, "--demand", str(demand)) for demand in chosen]
    if missing := [run for run in runs if not run.ran]:
        return missing[0]
    return Run(
        "/".join(sorted({run.program for run in runs})),
        statistics.mean(run.seconds for run in runs),
        max(run.megabytes for run in runs),
        Answer(proven=all(run.answer.proven for run in runs)),
        {demand: run.answer for demand, run in zip(chosen, runs, strict=True)},
    )


def measure_peer(survopt: Path, case: Case, peer: Peer) -> Run:
    """The time of a sample is the mean for one demand."""
    if not peer.solvers:
        return solve(survopt, case, peer.method, peer.limit, solvers.GIGABYTES)
    return solve_sample(survopt, case, peer) if peer.sample else solve_exported(survopt, case, peer)
