"""Runs the measurements that are not kept yet, several at a time."""

import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import asdict, dataclass
from pathlib import Path

from cases import Case
from outcomes import Outcome
from processes import ProgramError
from runs import Run, run_from_json
from sides import measure_ours, measure_peer
from store import OURS, PEERS, Store, key_of


@dataclass(frozen=True)
class Task:
    key: str
    # Returns what is kept, as JSON's values.
    measure: Callable[[], object]
    # For timings so short that another run beside them would show.
    alone: bool = False


def tasks_of(survopt: Path, case: Case) -> Iterator[Task]:
    if case.obstacle:
        return
    yield Task(key_of(OURS, case), lambda: asdict(measure_ours(survopt, case)))
    if (peer := case.peer) and not peer.obstacle:
        yield Task(key_of(PEERS, case), lambda: asdict(measure_peer(survopt, case, peer)))


def outcome_of(store: Store, case: Case) -> Outcome:
    def kept(side: str, obstacle: str) -> Run:
        fields = None if obstacle else store.load(key_of(side, case))
        return run_from_json(fields) if fields else Run(note=obstacle or "not measured")

    peer = kept(PEERS, case.obstacle or case.peer.obstacle) if case.peer else Run()
    return Outcome(case, kept(OURS, case.obstacle), peer)


def run_together(store: Store, tasks: Sequence[Task], jobs: int) -> int:
    failed = 0
    pool = ThreadPoolExecutor(jobs)
    try:
        futures = {pool.submit(task.measure): task.key for task in tasks}
        # Only this thread saves, so the result of a run that Ctrl-C has cut short is never kept.
        for count, future in enumerate(as_completed(futures), 1):
            print(f"[{count}/{len(tasks)}] {futures[future]}", file=sys.stderr)
            try:
                store.save(futures[future], future.result())
            except ProgramError as error:
                print(f"FAILED: {error}", file=sys.stderr)
                failed += 1
    finally:
        pool.shutdown(cancel_futures=True)
    return failed


def run_missing(store: Store, tasks: Sequence[Task], jobs: int) -> int:
    """Returns how many failed. Those are not kept, so the next run tries them again."""
    missing = {task.key: task for task in tasks if not store.file(task.key).exists()}.values()
    failed = run_together(store, [task for task in missing if task.alone], 1)
    return failed + run_together(store, [task for task in missing if not task.alone], jobs)
