"""Runs the `highs` and `cbc` programs on a model, on one thread, with their default settings but for a gap of 0."""

import re
from pathlib import Path

from processes import measure
from runs import Answer, Run

# On a large model a solver can miss its own limit by minutes, so it is stopped this many seconds after it.
GRACE = 1
GIGABYTES = 4


def figure(text: str) -> float | None:
    return None if "inf" in text else float(text)


def read_highs(log: str) -> Answer | None:
    """The last plan and bound in the log, which has no report if HiGHS was stopped."""
    if re.search(r"(Status|Model status +:) +Infeasible", log):
        return Answer(proven=True)
    # A model without integers is reported in another form.
    if linear := re.search(r"Model status +: Optimal.*?Objective value +: +(\S+)", log, re.DOTALL):
        return Answer(float(linear[1]), float(linear[1]), proven=True)
    if report := re.search(r"Primal bound +(\S+)\s+Dual bound +(\S+)", log):
        return Answer(figure(report[1]), figure(report[2]), proven=bool(re.search(r"Status +Optimal", log)))
    if progress := re.findall(r"\d\.\d\d% +(\S+) +(\S+) +\S+ +\d", log):
        bound, plan = progress[-1]
        return Answer(figure(plan), figure(bound))
    return Answer() if re.search("Time limit reached|Parser reached timeout", log) else None


def read_cbc(log: str) -> Answer | None:
    """Only a proof is read: CBC is there in case it is the faster to find one."""
    if optimum := re.search(r"Result - Optimal solution found\s+Objective value: +(\S+)", log):
        return Answer(float(optimum[1]), float(optimum[1]), proven=True)
    if re.search(r"Problem (is|proven) infeasible|relaxation infeasible|says infeasible", log):
        return Answer(proven=True)
    return Answer() if "Result - Stopped" in log else None


def command(solver: str, model: Path, limit: float) -> list[str | Path]:
    if solver == "cbc":
        return ["cbc", model, "-timeMode", "elapsed", "-sec", str(limit), "-solve"]
    options = model.with_suffix(".options")
    # Frequent log lines keep the figures fresh in case it is stopped.
    options.write_text(f"mip_rel_gap = 0\nthreads = 1\ntime_limit = {limit}\nmip_min_logging_interval = 0.5\n")
    return ["highs", "--options_file", options, model]


def run_solver(solver: str, model: Path, limit: float) -> Run:
    process = measure(["stdbuf", "-oL", *command(solver, model, limit)], limit + GRACE, GIGABYTES)
    answer = (read_cbc if solver == "cbc" else read_highs)(process.output)
    # CBC calls a model infeasible when its time runs out in preprocessing.
    if (answer is None and process.cut_short) or (solver == "cbc" and process.seconds >= limit):
        answer = Answer()
    if answer is None:
        raise process.error()
    seconds = process.seconds if answer.proven else min(process.seconds, limit)
    return Run(solver, seconds, process.megabytes, answer, note=process.cut_short)


def run_best(solvers: tuple[str, ...], model: Path, limit: float) -> Run:
    """The fastest to prove, or else the first. After a proof the others get only as long as that took."""
    best = run_solver(solvers[0], model, limit)
    for solver in solvers[1:]:
        other = run_solver(solver, model, min(best.seconds, limit) if best.answer.proven else limit)
        if other.answer.proven:
            best = other
    return best
