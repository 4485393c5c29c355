"""Times a tiny solve as a whole process, beside the solvers' programs on its exported model."""

import statistics
import tempfile
import time
from pathlib import Path

import solvers
from columns import duration
from markdown import paragraph
from networks import INSTANCES
from processes import output_of

REPEATS = 21


def median_time(folder: Path, *words: str | Path) -> str:
    """Without the programs that guard other runs, whose own start-up would count."""
    times = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        output_of(*words, folder=folder)
        times.append(time.perf_counter() - start)
    return duration(statistics.median(times))


def sentence(survopt: Path, with_peers: bool) -> str:
    case = ["spare", str(INSTANCES / "five-node.yaml")]
    # HiGHS writes a log file where it runs.
    with tempfile.TemporaryDirectory() as name:
        folder, model = Path(name), Path(name, "model.mps")
        ours = median_time(folder, survopt, "solve", *case, "--threads", "1")
        text = f"As a whole process, in the median of {REPEATS} runs, `spare` on five nodes takes {ours}."
        if with_peers:
            output_of(survopt, "export", *case, "--method", "ilp", "-o", model)
            highs, cbc = (median_time(folder, *solvers.command(solver, model, 1)) for solver in ("highs", "cbc"))
            text += f" On its exported `ilp`, `highs` takes {highs} and `cbc` takes {cbc}."
    return paragraph(text)
