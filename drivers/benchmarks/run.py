"""Benchmarks all problems beside the highs and cbc programs, and prints the tables of docs/benchmarks.md.

Exits with 1 if survopt and a peer prove different optima.
"""

import argparse
import math
import re
import statistics
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from cases import DUELS, GOALS, GROWTH, RACES, Duel, Goal, Growth, Network, Race
from programs import Run, best_of_highs, solve, solve_on_faster_peer

INSTANCES = Path(__file__).resolve().parents[2] / "instances"
GROWTH_LIMIT = 15


@dataclass
class Heat:
    """One network of a race. Times are per demand where the peers solve a sample."""

    name: str
    ours: Run
    peers: list[Run]
    agree: bool | None

    def peer_seconds(self) -> float:
        return statistics.mean(run.seconds for run in self.peers)

    def ratio(self) -> float:
        return self.peer_seconds() / self.ours.seconds


@dataclass
class Bench:
    survopt: Path
    networks: Path | None
    scratch: Path

    def instance(self, network: Network) -> tuple[str, Path]:
        """Returns the name to show and the file."""
        files = [
            INSTANCES / f"{network.name}.yaml",
            *([self.networks / f"{network.name}.txt"] if self.networks else []),
        ]
        file = next((file.resolve() for file in files if file.is_file()), None)
        if file and not network.additions:
            return network.name, file
        source = ["file", "--network", str(file)] if file else [network.kind, "--nodes", str(network.nodes)]
        made = Path(tempfile.mkdtemp(dir=self.scratch)) / "instance.yaml"
        self.call("generate", *source, *network.additions.split(), "--seed", str(network.seed), "-o", str(made))
        return network.name if file else f"{network.kind} {network.nodes}", made

    def call(self, *arguments: str) -> None:
        subprocess.run([self.survopt, *arguments], check=True, capture_output=True)

    def peer(self, race: Race, instance: Path, *more: str) -> Run:
        options = [*race.options.split(), "--method", race.paper_method, *more]
        if race.in_survopt:
            run = solve(self.survopt, race.problem, instance, options, race.peer_limit)
            # The paper's method is a heuristic: it ends without a proof, and has no optimum to compare.
            return Run(race.paper_method, run.seconds, run.megabytes, run.seconds < 0.95 * race.peer_limit, math.nan)
        model = Path(tempfile.mkdtemp(dir=self.scratch)) / "model.mps"
        self.call("export", race.problem, str(instance), *options, "-o", str(model))
        return solve_on_faster_peer(model, race.peer_limit)

    def heat(self, race: Race, network: Network) -> Heat:
        name, instance = self.instance(network)
        runs = [solve(self.survopt, race.problem, instance, race.options.split(), race.peer_limit)]
        while len(runs) < 5 and runs[0].seconds < 1:
            runs.append(solve(self.survopt, race.problem, instance, race.options.split(), race.peer_limit))
        ours = sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]
        if race.sample:
            demands = len(ours.route_costs)
            chosen = [(2 * index + 1) * demands // (2 * race.sample) for index in range(race.sample)]
            peers = [self.peer(race, instance, "--demand", str(demand)) for demand in chosen]
            optima = [ours.route_costs[demand] for demand in chosen]
            ours.seconds /= demands
        else:
            peers, optima = [self.peer(race, instance)], [ours.objective]
        checks = [
            math.isclose(peer.objective, optimum, rel_tol=1e-6)
            for peer, optimum in zip(peers, optima, strict=True)
            if peer.finished and ours.finished and not math.isnan(peer.objective)
        ]
        print(f"{race.problem}, {name}: done", file=sys.stderr)
        return Heat(name, ours, peers, all(checks) if checks else None)

    def duel(self, duel: Duel) -> tuple[str, Run, Run]:
        name, instance = self.instance(duel.network)
        options = duel.options.split()
        model = Path(tempfile.mkdtemp(dir=self.scratch)) / "model.mps"
        self.call("export", "capacity", str(instance), *options, "--method", "ilp", "-o", str(model))
        peer = best_of_highs(model, 10 * duel.limit)
        model.unlink()
        return name, solve(self.survopt, "capacity", instance, options, duel.limit), peer

    def alone(self, problem: str, network: Network, options: str, limit: float) -> tuple[str, Run]:
        name, instance = self.instance(network)
        return name, solve(self.survopt, problem, instance, options.split(), limit)


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"


def times(ratio: float) -> str:
    return f"{float(f'{ratio:.3g}'):,g}x"


def outcome(run: Run) -> str:
    if run.finished:
        return "proven"
    return f"gap {run.gap:.2%}" if run.gap < math.inf else "undecided"


def print_race(race: Race, heats: list[Heat]) -> None:
    for heat in heats:
        timed_out = sum(not run.finished for run in heat.peers)
        programs = "/".join(sorted({run.program for run in heat.peers}))
        row(
            race.problem,
            f"{heat.name}, {race.title}",
            duration(heat.ours.seconds) + ("" if heat.ours.finished else f" ({outcome(heat.ours)})"),
            f"{duration(heat.peer_seconds())} ({programs})"
            + (f", {timed_out} of {len(heat.peers)} timed out" if timed_out else ""),
            ("≥ " if timed_out and heat.ours.finished else "") + times(heat.ratio()),
            f"{heat.ours.megabytes:.0f} / {max(run.megabytes for run in heat.peers):.0f}",
            {True: "agree", False: "**DIFFER**", None: "-"}[heat.agree],
        )
    ratios = [heat.ratio() for heat in heats]
    ratio = min(ratios) if race.each else statistics.geometric_mean(ratios)
    if race.target is not None:
        verdict = "met" if ratio >= race.target else "**missed**"
        label = "" if len(heats) == 1 else ", the least" if race.each else ", geometric mean"
        row("", f"*target {times(race.target)}{label}*", "", "", f"**{times(ratio)}**", "", verdict)


def print_duel(duel: Duel, name: str, ours: Run, peer: Run) -> None:
    def against(our: float, their: float) -> str:
        return f"{our:,.0f} / " + (f"{their:,.0f} ({our / their:.3f})" if 0 < their < math.inf else "none")

    plans, bounds = against(ours.objective, peer.objective), against(ours.bound, peer.bound)
    row(f"{name}, {duel.options.split()[-1]}", plans, bounds, f"{ours.megabytes:.0f} / {peer.megabytes:.0f}")


def contradicts(ours: Run, peer: Run) -> bool:
    return max(ours.bound, peer.bound) > 1.00001 * min(ours.objective, peer.objective)


def print_goal(goal: Goal, name: str, run: Run) -> None:
    wanted = "a proof" if goal.gap == 0 else "a plan and a bound" if goal.gap == 1 else f"a gap under {goal.gap:.0%}"
    met = (run.finished or run.gap <= goal.gap) and run.megabytes <= 1024
    cells = [outcome(run), duration(run.seconds), f"{run.megabytes:.0f}", "met" if met else "**missed**"]
    row(goal.problem, f"{name}, {goal.title}", f"{wanted} in {goal.limit:g} s", *cells)


def print_growth(growth: Growth, runs: list[Run]) -> None:
    cells = [
        f"{network.nodes} nodes: {duration(run.seconds)}, {run.megabytes:.0f} MB, {outcome(run)}"
        for network, run in zip(growth.networks, runs, strict=True)
    ]
    row(growth.problem, *cells)


def describe_machine(bench: Bench, jobs: int) -> str:
    def output(*words: str | Path) -> str:
        return subprocess.run(words, capture_output=True, text=True, check=False).stdout

    processors = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()) or ["an unnamed processor"]
    highs, cbc = (
        re.findall(r"[Vv]ersion:? ([\d.]+)", output(*words))[0] for words in (["highs", "-v"], ["cbc", "-quit"])
    )
    return (
        f"{output(bench.survopt, '--version').strip()}, HiGHS {highs} and CBC {cbc} on {len(processors)} cores of "
        f"{processors[0]}; {jobs} at a time, each on one thread."
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help="the folder that holds the built programs")
    parser.add_argument("--networks", type=Path, help="a folder of SNDlib networks in native format, as NAME.txt")
    parser.add_argument("--only", help="only these problems, separated by commas")
    parser.add_argument("--jobs", type=int, default=1, help="the runs at a time")
    options = parser.parse_args()
    known = {race.problem for race in RACES} | {"capacity"}
    problems = set(options.only.split(",")) if options.only else known
    if unknown := problems - known:
        parser.error(f"unknown problem: {', '.join(sorted(unknown))}")

    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(options.jobs) as pool:
        bench = Bench(options.build.resolve() / "survopt", options.networks, Path(scratch))
        print(describe_machine(bench, options.jobs) + "\n\n### Building a million nonzeros\n", flush=True)
        subprocess.run([options.build.resolve() / "survopt_model_building"], check=True)
        duels = [(duel, pool.submit(bench.duel, duel)) for duel in DUELS if "capacity" in problems]
        races = [(r, [pool.submit(bench.heat, r, n) for n in r.networks]) for r in RACES if r.problem in problems]
        goals = [
            (g, pool.submit(bench.alone, g.problem, g.network, g.options, g.limit))
            for g in GOALS
            if g.problem in problems
        ]
        growths = [
            (g, [pool.submit(bench.alone, g.problem, network, g.options, GROWTH_LIMIT) for network in g.networks])
            for g in GROWTH
            if g.problem in problems
        ]
        heading("What to buy", "case", "plan, ours / HiGHS", "bound, ours / HiGHS", "peak MB, ours / HiGHS")
        for duel, result in duels:
            print_duel(duel, *result.result())
        heading(
            "Beside the peers", "problem", "case", "`auto`", "faster peer", "ratio", "peak MB, ours / peer", "optima"
        )
        for race, heats in races:
            print_race(race, [heat.result() for heat in heats])
        heading("Large cases", "problem", "case", "target", "result", "time", "peak MB", "verdict")
        for goal, run in goals:
            print_goal(goal, *run.result())
        heading(f"Growth, within {GROWTH_LIMIT} s", "problem", "usual size", "about 3 times", "10 times")
        for growth, runs in growths:
            print_growth(growth, [run.result()[1] for run in runs])
        differ = any(heat.result().agree is False for _, heats in races for heat in heats)
        return int(differ or any(contradicts(*result.result()[1:]) for _, result in duels))


if __name__ == "__main__":
    sys.exit(main())
