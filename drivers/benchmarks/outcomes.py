"""Compares the two sides of a case."""

from dataclasses import dataclass

from cases import Case
from runs import Answer, Run

# Relative margins. The second is wider, since a solver's plan may use its feasibility tolerance to cost less.
SAME_FIGURE = 1e-6
CONTRADICTION = 1e-5


@dataclass(frozen=True)
class Outcome:
    case: Case
    ours: Run
    peer: Run

    @property
    def answers(self) -> list[tuple[Answer, Answer]]:
        """Ours and the peer's, for each question that both were asked."""
        if not (self.ours.ran and self.peer.ran):
            return []
        if self.ours.demands or self.peer.demands:
            numbers = self.peer.demands or self.ours.demands
            return [(self.ours.demands.get(n, Answer()), self.peer.demands.get(n, Answer())) for n in numbers]
        return [(self.ours.answer, self.peer.answer)]

    @property
    def our_seconds(self) -> float:
        """For one demand, where the peer's are."""
        sampled = self.case.peer and self.case.peer.sample and self.ours.demands
        return self.ours.seconds / len(self.ours.demands) if sampled else self.ours.seconds

    @property
    def only_peer_proves(self) -> bool:
        return self.ours.ran and self.peer.answer.proven and not self.ours.answer.proven

    @property
    def better_peer_plans(self) -> int:
        return sum(peer.upper * (1 + SAME_FIGURE) < ours.upper for ours, peer in self.answers)

    @property
    def better_peer_bounds(self) -> int:
        return sum(peer.lower > ours.lower * (1 + SAME_FIGURE) for ours, peer in self.answers)

    @property
    def contradictory(self) -> bool:
        """Whether a bound is above a plan. A proof that no plan exists is above all."""
        return any(
            max(ours.lower, peer.lower) > min(ours.upper, peer.upper) * (1 + CONTRADICTION) + CONTRADICTION
            for ours, peer in self.answers
        )
