"""Benchmarks survopt beside its peers, and prints the tables of docs/benchmarks.md.

Exits with 1 if one side's bound is above the other's plan, or if a program fails.
"""

import argparse
import re
import sys
import tempfile
from pathlib import Path

import sides
import solvers
from columns import LEGEND
from markdown import grid, paragraph
from networks import Networks
from parts import NAMES, Part, make_part
from processes import ProgramError, output_of
from schedule import outcome_of, run_missing
from store import OURS, PEERS, Store

MACHINE = "machine"


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--build", type=Path, required=True, help="the folder that holds the built programs")
    add("--networks", type=Path, help="a folder of SNDlib networks, all of which are run")
    add("--only", default=",".join(NAMES), help=f"these parts, separated by commas: {', '.join(NAMES)}")
    add("--jobs", type=int, default=1, help="the runs at a time")
    add("--deal", type=int, metavar="SEED", help="first deal each real network's volumes to other pairs")
    add("--no-peers", action="store_true", help="run and show only our side")
    add("--time-factor", type=float, default=1.0, metavar="F", help="multiply every time limit by F")
    add("--keep", type=Path, metavar="DIR", help="save each finished run here, and do not repeat those that are saved")
    mode = parser.add_mutually_exclusive_group().add_argument
    mode(
        "--again",
        choices=(OURS, PEERS),
        help="forget this side's saved runs of the chosen parts first; the peers' hold only while their models do",
    )
    mode("--print", action="store_true", help="run nothing, and print what is saved")
    mode("--estimate", action="store_true", help="run nothing, and print the sum of each part's time limits")
    options = parser.parse_args()
    options.only = options.only.split(",")
    if unknown := set(options.only) - set(NAMES):
        parser.error(f"unknown part: {', '.join(sorted(unknown))}")
    if options.networks and not (options.networks.is_dir() and any(options.networks.iterdir())):
        parser.error(f"{options.networks} is not a folder of networks")
    if options.jobs < 1 or not options.time_factor > 0:
        parser.error("--jobs and --time-factor must be positive")
    if (options.again or options.print) and not options.keep:
        parser.error("--again and --print need --keep")
    return options


def describe_machine(survopt: Path, jobs: int, with_peers: bool, scratch: Path) -> str:
    """This also shows, before any time is spent, that the programs start."""
    programs = [output_of(survopt, "--version").strip()]
    for name, words in (("HiGHS", ["highs", "-v"]), ("CBC", ["cbc", "-quit"])) if with_peers else ():
        programs.append(f"{name} " + re.findall(r"[Vv]ersion:? ([\d.]+)", output_of(*words, folder=scratch))[0])
    processors = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()) or ["an unnamed processor"]
    return (
        f"{', '.join(programs)}, on {len(processors)} cores of {processors[0]}; {jobs} at a time, each on one thread."
    )


def describe_setting(networks: Networks, with_peers: bool) -> str:
    if networks.folder:
        text = f"The real cases are all {len(networks.files())} networks of the given folder, with their own traffic."
    else:
        text = (
            "No `--networks` were given, so the shipped networks stand in for the real ones, with a unit between all "
            "pairs where they have no traffic, and drawn `sparse-planar` networks stand in for named ones."
        )
    if networks.deal is not None:
        text += f" Their volumes are dealt to other pairs, with seed {networks.deal}."
    if not with_peers:
        return text + " No peer was run."
    return text + (
        f" A peer has {solvers.GIGABYTES} GB. A solver that is still running {solvers.GRACE} s after its limit is "
        f"*stopped*, and its last logged figures count. An export has {sides.EXPORT_SECONDS} s and "
        f"{sides.EXPORT_GIGABYTES} GB."
    )


def estimate(parts: dict[str, Part], jobs: int) -> str:
    sums = [(name, len(part.tasks), part.most_seconds) for name, part in parts.items()]
    sums.append(("all", sum(tasks for _, tasks, _ in sums), sum(seconds for *_, seconds in sums)))
    rows = [[name, str(tasks), f"{seconds:.0f}", f"{seconds / 60 / jobs:.1f}"] for name, tasks, seconds in sums]
    return grid(["part", "measurements", "seconds, if all reach their limits", f"minutes, {jobs} at a time"], rows)


def benchmark(options: argparse.Namespace, scratch: Path) -> int:
    survopt, with_peers = options.build.resolve() / "survopt", not options.no_peers
    networks = Networks(survopt, options.networks and options.networks.resolve(), scratch, options.deal)
    parts = {name: make_part(name, networks, options.time_factor, with_peers) for name in NAMES if name in options.only}
    if options.estimate:
        print(estimate(parts, options.jobs))
        return 0

    store = Store(options.keep or scratch / "kept")
    tasks = [task for part in parts.values() for task in part.tasks]
    failed = 0
    if not options.print:
        store.save(MACHINE, describe_machine(survopt, options.jobs, with_peers, scratch))
        for task in tasks:
            if task.key.partition("/")[0] == options.again:
                store.forget(task.key)
        failed = run_missing(store, tasks, options.jobs)

    opening = paragraph(f"{store.load(MACHINE) or ''} {describe_setting(networks, with_peers)}".strip())
    print("\n\n".join([opening, LEGEND, *(part.text(store) for part in parts.values())]))
    wrong = [case for part in parts.values() for case in part.cases if outcome_of(store, case).contradictory]
    for case in wrong:
        print(f"A bound is above a plan: {case.problem} {case.instance.stem} {case.options}", file=sys.stderr)
    if failed:
        print(f"Measurements that failed: {failed}", file=sys.stderr)
    return 1 if wrong or failed else 0


def main() -> int:
    options = parse_options()
    try:
        with tempfile.TemporaryDirectory() as scratch:
            return benchmark(options, Path(scratch))
    except ProgramError as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
