"""The parts of the benchmark, in the order of the output."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import drawn_cases
import failures
import real_cases
import startup
from cases import Case, Table
from markdown import section
from networks import Networks
from processes import output_of
from schedule import Task, outcome_of, tasks_of
from store import OURS, Store, key_of

TABLES: dict[str, Callable[[Networks], Table]] = {
    "spare": real_cases.spare,
    "coding": real_cases.coding,
    "delay": real_cases.delay,
    "design": real_cases.design,
    "capacity": real_cases.capacity,
    "protections": real_cases.protections,
    "papers": drawn_cases.papers,
    "papers-by-demand": drawn_cases.papers_by_demand,
    "scale": drawn_cases.scale,
}
NAMES = (*TABLES, "failures", "startup", "building")
# Start-up and model building have no limit, and take less than this.
BRIEF_SECONDS = 3


@dataclass(frozen=True)
class Part:
    tasks: list[Task]
    cases: list[Case]
    # The sum of its runs' limits.
    most_seconds: float
    text: Callable[[Store], str]


def table_part(survopt: Path, table: Table) -> Part:
    return Part(
        [task for case in table.cases for task in tasks_of(survopt, case)],
        table.cases,
        sum(case.most_seconds for case in table.cases),
        lambda store: section(table, {case: outcome_of(store, case) for case in table.cases}),
    )


def text_part(title: str, task: Task, most_seconds: float) -> Part:
    """A part whose one task writes its text."""
    return Part([task], [], most_seconds, lambda store: f"### {title}\n\n{store.load(task.key) or 'Not measured.'}")


def make_part(name: str, networks: Networks, time_factor: float, with_peers: bool) -> Part:
    survopt = networks.survopt
    if name in TABLES:
        table = TABLES[name](networks)
        for row in table.rows:
            row.cases = [case.adjusted(time_factor, with_peers) for case in row.cases]
        return table_part(survopt, table)
    if name == "failures":
        network = networks.backbone("germany50", 50)
        key = key_of(OURS, Case("assess", network, "", failures.LIMIT * time_factor))
        task = Task(key, lambda: failures.time_failures(survopt, network, time_factor)[0])
        return text_part("Playing failures", task, failures.MOST_SECONDS * time_factor)
    if name == "startup":
        key = f"{OURS}/startup" + ("-beside-peers" if with_peers else "")
        return text_part(
            "Start-up", Task(key, lambda: startup.sentence(survopt, with_peers), alone=True), BRIEF_SECONDS
        )
    task = Task(f"{OURS}/building", lambda: output_of(survopt.with_name("survopt_model_building")).strip(), alone=True)
    return text_part("Building a model of a million nonzeros", task, BRIEF_SECONDS)
