"""What the benchmark concludes from given runs. Nothing is solved or timed."""

import tempfile
import unittest
from dataclasses import asdict, replace
from pathlib import Path

import traffic
from cases import Case, Peer, Row, Table
from columns import AT_LEAST, AT_MOST, Figure, speed
from markdown import section
from outcomes import Outcome
from processes import ProgramError
from runs import Answer, Run
from schedule import Task, outcome_of, run_missing
from solvers import read_highs
from store import OURS, PEERS, Store, key_of

CASE = Case("spare", Path("a.yaml"), "", 10, Peer("ilp", 10, ("highs",)))
OPTIMAL = Answer(100, 100, proven=True)
OPEN = Answer(110, 99)
INFEASIBLE = Answer(proven=True)


def outcome(ours: Answer, peer: Answer, our_seconds: float = 2) -> Outcome:
    return Outcome(CASE, Run("auto", our_seconds, 10, ours), Run("highs", 8, 40, peer))


def text_of(rows: dict[str, list[Outcome]]) -> str:
    table = Table("Title", "About.")
    outcomes: dict[Case, Outcome] = {}
    for label, seeds in rows.items():
        cases = [replace(CASE, instance=Path(f"{label}{seed}")) for seed in range(len(seeds))]
        table.rows.append(Row(label, cases, apart=label == "apart"))
        outcomes.update(zip(cases, seeds, strict=True))
    return " ".join(section(table, outcomes).split())


class Comparing(unittest.TestCase):
    def test_a_speed_needs_a_proof(self) -> None:
        self.assertEqual(speed(outcome(OPTIMAL, OPTIMAL)), Figure(4))
        self.assertEqual(speed(outcome(OPTIMAL, OPEN)), Figure(4, AT_LEAST))
        self.assertEqual(speed(outcome(OPEN, OPTIMAL)), Figure(4, AT_MOST))
        self.assertIsNone(speed(outcome(OPEN, OPEN)))

    def test_a_bound_above_a_plan_is_found_on_either_side(self) -> None:
        for wrong in (Answer(120, 101), Answer(98, None), INFEASIBLE):
            self.assertTrue(outcome(OPTIMAL, wrong).contradictory)
            self.assertTrue(outcome(wrong, OPTIMAL).contradictory)
        for pair in ((OPTIMAL, OPEN), (OPEN, Answer()), (INFEASIBLE, INFEASIBLE), (INFEASIBLE, Answer(None, 5))):
            self.assertFalse(outcome(*pair).contradictory)

    def test_demands_are_compared_one_by_one_and_not_by_their_sums(self) -> None:
        ours = Run("auto", 1, 1, Answer(200, 200), {0: OPTIMAL, 1: OPTIMAL, 2: Answer()})
        peer = Run("ilp", 1, 1, Answer(110, 99), {0: Answer(), 1: Answer(), 2: OPEN})
        found = Outcome(CASE, ours, peer)
        self.assertEqual((found.contradictory, found.better_peer_plans, found.better_peer_bounds), (False, 1, 1))

    def test_the_summary_counts_a_missing_plan_and_names_what_did_not_run(self) -> None:
        text = text_of(
            {
                "a": [outcome(OPTIMAL, OPEN)],
                "b": [outcome(Answer(), OPTIMAL)],
                "c": [Outcome(CASE, Run("auto", 2, 10, OPEN), Run(note="too large"))],
                "d": [Outcome(CASE, Run(note="refused"), Run())],
                "apart": [outcome(OPTIMAL, OPTIMAL)],
            }
        )
        for part in (
            "| **mean** | | 2 s | 36.67% | 5.00% |",
            "| **median** | | | 10.00% |",
            "| **worst** | | 2 s | 100.00% | 10.00% |",
            "| peer: too large |",
            "| refused |",
            "| only the peer proves |",
            "proves 1 of 3 instances. The peer runs on 2 and proves 1. It has the better plan on 1,",
        ):
            self.assertIn(part, text)

    def test_seeds_show_the_geometric_mean_and_the_worst(self) -> None:
        seeds = [outcome(OPTIMAL, OPEN, 1), outcome(OPTIMAL, OPTIMAL, 2), outcome(OPTIMAL, OPTIMAL, 4)]
        self.assertIn("| ≥ 4x (2x) |", text_of({"a": seeds}))


class ReadingHighs(unittest.TestCase):
    PROGRESS = (
        "         0       0         0   0.00%   -inf            inf                  inf     0    0    0     0   0.1s\n"
        " L      12       3         4  12.50%   99              110               10.00%    40    9    0   812   1.4s\n"
    )

    def test_a_stopped_run_has_its_last_figures(self) -> None:
        self.assertEqual(read_highs(self.PROGRESS), OPEN)
        self.assertEqual(read_highs(self.PROGRESS.splitlines()[0]), Answer())

    def test_the_report_comes_before_the_progress(self) -> None:
        report = "  Status            {}\n  Primal bound      {}\n  Dual bound        {}\n"
        self.assertEqual(read_highs(self.PROGRESS + report.format("Optimal", 100, 100)), OPTIMAL)
        self.assertEqual(read_highs(report.format("Time limit reached", "inf", 7)), Answer(None, 7))
        self.assertEqual(read_highs(report.format("Infeasible", "inf", "inf")), INFEASIBLE)

    def test_a_linear_program_and_an_error(self) -> None:
        self.assertEqual(read_highs("Model status        : Optimal\nObjective value     :  1.0000e+02\n"), OPTIMAL)
        self.assertIsNone(read_highs("Error loading file\n"))
        self.assertEqual(read_highs("ERROR:   Parser reached timeout\nError loading file\n"), Answer())


class Traffic(unittest.TestCase):
    def test_dealing_keeps_the_pairs_and_their_duplex_volumes(self) -> None:
        ends = [(a, b) for a in "abcde" for b in "abcde" if a != b and a + b != "ba"]
        instance = {"demands": [{"from": a, "to": b, "volume": 1 + n} for n, (a, b) in enumerate(ends)]}
        before, after = traffic.duplex_volumes(instance), traffic.duplex_volumes(traffic.dealt(instance, 1))
        self.assertNotEqual(before, after)
        self.assertEqual((set(before), sorted(before.values())), (set(after), sorted(after.values())))
        self.assertEqual(traffic.dealt(instance, 1), traffic.dealt(instance, 1))
        self.assertNotEqual(traffic.dealt(instance, 1), traffic.dealt(instance, 2))

    def test_only_demands_across_a_bridge_are_excused(self) -> None:
        instance = {
            "links": [{"id": a + b, "from": a, "to": b} for a, b in zip("abcc", "bcad", strict=True)],
            "demands": [{"from": "a", "to": "c"}, {"from": "a", "to": "d"}],
        }
        demands = traffic.excused_at_bridges(instance, ["cd"])["demands"]
        self.assertEqual([demand.get("surviving") for demand in demands], [None, 0])


class Keeping(unittest.TestCase):
    def test_only_what_is_missing_is_measured_and_a_failure_is_not_kept(self) -> None:
        def fail() -> None:
            raise ProgramError("as the test asks")

        with tempfile.TemporaryDirectory() as folder:
            store, case = Store(Path(folder)), replace(CASE, instance=Path(folder, "a.yaml"))
            case.instance.write_text("one network")
            ours, run = key_of(OURS, case), Run("auto", 1, 2, OPEN, {3: INFEASIBLE})
            self.assertEqual(
                run_missing(store, [Task(ours, lambda: asdict(run)), Task(key_of(PEERS, case), fail)], 2), 1
            )
            self.assertEqual(run_missing(store, [Task(ours, fail)], 1), 0)
            self.assertEqual(outcome_of(store, case), Outcome(case, run, Run(note="not measured")))
            self.assertEqual(key_of(OURS, replace(case, peer=None)), ours)
            case.instance.write_text("another network")
            self.assertNotEqual(key_of(OURS, case), ours)


if __name__ == "__main__":
    unittest.main()
