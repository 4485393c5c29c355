"""The figures of a table: how each is taken from an outcome, averaged and written."""

import statistics
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from outcomes import Outcome
from runs import Run

AT_LEAST = "≥ "
AT_MOST = "≤ "


@dataclass(frozen=True)
class Figure:
    value: float
    # AT_LEAST or AT_MOST, if the value only bounds the true one.
    mark: str = ""
    # What a cell of this figure alone says in place of the value.
    words: str = ""


@dataclass(frozen=True)
class Column:
    title: str
    figure: Callable[[Outcome], Figure | None]
    style: Callable[[float], str]
    # A share has an arithmetic mean and a median, and the others a geometric mean.
    share: bool = False
    higher_is_better: bool = False
    summarised: bool = True

    def figures(self, outcomes: Sequence[Outcome]) -> list[Figure]:
        return [figure for outcome in outcomes if outcome.ours.ran and (figure := self.figure(outcome))]

    def mean(self, figures: Sequence[Figure]) -> Figure | None:
        # A mean of lower and upper bounds would bound nothing.
        counted = [figure for figure in figures if figure.mark != AT_MOST]
        if not counted:
            return None
        average = statistics.fmean if self.share else statistics.geometric_mean
        return Figure(average([figure.value for figure in counted]), max(figure.mark for figure in counted))

    def worst(self, figures: Sequence[Figure]) -> Figure | None:
        if not figures:
            return None
        worst = (min if self.higher_is_better else max)(figures, key=lambda figure: figure.value)
        return Figure(worst.value, worst.mark)

    def text(self, figure: Figure | None) -> str:
        return (figure.words or figure.mark + self.style(figure.value)) if figure else "-"


def rounded(value: float, digits: int = 3) -> str:
    return f"{float(f'{value:.{digits}g}'):,.12g}"


def duration(seconds: float) -> str:
    return f"{rounded(seconds, 2)} s" if seconds >= 1 else f"{rounded(1000 * seconds, 2)} ms"


def percent(share: float) -> str:
    return "<0.01%" if 0 < share < 0.0001 else f"{share:.2%}"


def gap(run: Run) -> Figure | None:
    if not run.ran or run.demands:
        return None
    if run.answer.plan is None:
        return Figure(run.answer.gap, words="infeasible" if run.answer.proven else "no plan")
    return Figure(run.answer.gap, words="proven" if run.answer.proven else "")


def unproven(run: Run) -> Figure | None:
    if not run.demands:
        return None
    return Figure(run.unproven_demands / len(run.demands), words=f"{run.unproven_demands:,} of {len(run.demands):,}")


def cost(outcome: Outcome) -> Figure | None:
    plan = outcome.ours.answer.plan
    return None if plan is None or outcome.ours.demands else Figure(plan)


def ratio(ours: float | None, peer: float | None) -> Figure | None:
    return Figure(ours / peer) if ours and peer and min(ours, peer) > 0 else None


def plan_ratio(outcome: Outcome) -> Figure | None:
    return None if outcome.ours.demands else ratio(outcome.ours.answer.plan, outcome.peer.answer.plan)


def bound_ratio(outcome: Outcome) -> Figure | None:
    return None if outcome.ours.demands else ratio(outcome.ours.answer.bound, outcome.peer.answer.bound)


def speed(outcome: Outcome) -> Figure | None:
    """Compares the times to a proof, so at least one side must have one."""
    ours, peer = outcome.ours.answer.proven, outcome.peer.answer.proven
    if not outcome.peer.ran or not (ours or peer):
        return None
    return Figure(outcome.peer.seconds / outcome.our_seconds, "" if ours and peer else AT_LEAST if ours else AT_MOST)


COLUMNS = (
    Column("cost", cost, lambda value: rounded(value, 6), summarised=False),
    Column("time", lambda outcome: Figure(outcome.our_seconds), duration),
    Column("gap", lambda outcome: gap(outcome.ours), percent, share=True),
    Column("peer's gap", lambda outcome: gap(outcome.peer), percent, share=True),
    Column("unproven", lambda outcome: unproven(outcome.ours), percent, share=True),
    Column("peer's unproven", lambda outcome: unproven(outcome.peer), percent, share=True),
    Column("plan ratio", plan_ratio, "{:.3f}".format),
    Column("bound ratio", bound_ratio, "{:.3f}".format, higher_is_better=True),
    Column("speed", speed, lambda value: f"{rounded(value, 2)}x", higher_is_better=True),
    Column("MB", lambda outcome: Figure(outcome.ours.megabytes), "{:.0f}".format),
    Column("MB ratio", lambda outcome: ratio(outcome.ours.megabytes, outcome.peer.megabytes), "{:.2f}".format),
)

LEGEND = """\
- *Cost*, *time* and peak *MB* are those of `auto`. Each side is a whole process; writing the model is not charged to
  the peer. A proof that takes under a second and a fifth of its limit is timed five times, and the median counts.
- A *gap* is (plan - bound) / plan, and counts as 100% without a plan. Where each demand is planned alone, *unproven*
  counts the demands that are proven neither optimal nor infeasible.
- A *ratio* is our figure over the peer's, where both have one. Lower is better for the plan and for memory, and higher
  for the bound.
- *Speed* is the peer's time to a proof over ours. It is marked ≥ where only `auto` proves, and ≤ where only the peer
  does, which the mean leaves out. Where neither proves, there is none.
- A *blocked* demand cannot be protected, and both sides leave it out.
- Means are arithmetic for gaps and unproven demands, and otherwise geometric."""
