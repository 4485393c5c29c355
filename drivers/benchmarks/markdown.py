"""Writes a table of outcomes, with its summary."""

import statistics
import textwrap
from collections.abc import Iterable, Mapping, Sequence

from cases import Case, Row, Table
from columns import COLUMNS, Column, Figure
from outcomes import Outcome


def paragraph(text: str) -> str:
    return textwrap.fill(text, 120, break_on_hyphens=False)


def grid(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    rule = ["---"] + ["---" if title == "note" else "---:" for title in header[1:]]
    return "\n".join("| " + " | ".join(cells) + " |" for cells in (header, rule, *rows))


def limits(case: Case) -> str:
    return f"{case.limit:g}" + (f" / {case.peer.limit:g}" if case.peer else "") + " s"


def cell(column: Column, seeds: Sequence[Outcome]) -> str:
    figures = column.figures(seeds)
    texts = {column.text(figure) for figure in figures}
    if len(texts) <= 1:
        text = texts.pop() if texts else "-"
    else:
        text = f"{column.text(column.mean(figures))} ({column.text(column.worst(figures))})"
    return text + (f", {len(figures)} of {len(seeds)} seeds" if 0 < len(figures) < len(seeds) else "")


def remarks(seeds: Sequence[Outcome]) -> str:
    notes = [outcome.ours.note for outcome in seeds]
    notes += [f"{outcome.ours.blocked:,} blocked" for outcome in seeds if outcome.ours.blocked]
    notes += [f"peer: {outcome.peer.note}" for outcome in seeds if outcome.peer.note not in ("", outcome.ours.note)]
    notes += ["only the peer proves" for outcome in seeds if outcome.only_peer_proves]
    notes += ["**a bound is above a plan**" for outcome in seeds if outcome.contradictory]
    return "; ".join(dict.fromkeys(filter(None, notes))).replace("|", "/")


def summary_cells(column: Column, rows: Sequence[Sequence[Outcome]]) -> tuple[str, str, str]:
    """The mean, the median and the worst. A row counts once, however many seeds it has."""
    if not column.summarised:
        return "", "", ""
    means = [mean for seeds in rows if (mean := column.mean(column.figures(seeds)))]
    median = column.text(Figure(statistics.median(mean.value for mean in means))) if column.share and means else ""
    worst = column.worst([figure for seeds in rows for figure in column.figures(seeds)])
    return column.text(column.mean(means)), median, column.text(worst)


def counts(outcomes: Sequence[Outcome]) -> str:
    ran = [outcome for outcome in outcomes if outcome.ours.ran]
    both = [outcome for outcome in ran if outcome.peer.ran]
    text = f"`auto` proves {sum(outcome.ours.answer.proven for outcome in ran)} of {len(ran)} instances."
    if both:
        text += (
            f" The peer runs on {len(both)} and proves {sum(outcome.peer.answer.proven for outcome in both)}."
            f" It has the better plan on {sum(outcome.better_peer_plans > 0 for outcome in both)},"
            f" and the better bound on {sum(outcome.better_peer_bounds > 0 for outcome in both)}."
        )
    if ran and all(outcome.ours.demands for outcome in ran):
        text += (
            f" Of {sum(len(outcome.ours.demands) for outcome in ran):,} demands,"
            f" `auto` leaves {sum(outcome.ours.unproven_demands for outcome in ran):,} unproven."
        )
        if both:
            text += (
                f" The peer leaves {sum(not peer.proven for outcome in both for _, peer in outcome.answers):,};"
                f" it has the better route for {sum(outcome.better_peer_plans for outcome in both):,} demands,"
                f" and the better bound for {sum(outcome.better_peer_bounds for outcome in both):,}."
            )
    return text


def section(table: Table, outcomes: Mapping[Case, Outcome]) -> str:
    """Columns that no row fills are left out, and rows that were not run for one reason are merged."""

    def seeds(row: Row) -> list[Outcome]:
        return [outcomes[case] for case in row.cases]

    everything = [outcomes[case] for case in table.cases]
    drawn = any(len(row.cases) > 1 for row in table.rows)
    columns = [column for column in COLUMNS if column.figures(everything) and (column.summarised or not drawn)]
    all_limits = sorted({limits(case) for case in table.cases if not case.obstacle})
    limit_column = ["limits"] if len(all_limits) > 1 else []
    note_column = ["note"] if any(remarks(seeds(row)) for row in table.rows) else []

    def line(label: str, limit: str, cells: Iterable[str], note: str = "") -> list[str]:
        return [label, *[limit] * len(limit_column), *cells, *[note] * len(note_column)]

    def lines(rows: Iterable[Row]) -> list[list[str]]:
        shown: list[list[str]] = []
        absent: dict[str, list[str]] = {}
        for row in rows:
            note = remarks(seeds(row))
            if any(outcome.ours.ran for outcome in seeds(row)):
                shown.append(line(row.label, limits(row.cases[0]), (cell(c, seeds(row)) for c in columns), note))
            else:
                absent.setdefault(note, []).append(row.label)
        return shown + [line("; ".join(labels), "", [""] * len(columns), note) for note, labels in absent.items()]

    counted, apart = ([row for row in table.rows if row.apart == wanted] for wanted in (False, True))
    totals = [summary_cells(column, [seeds(row) for row in counted]) for column in columns]
    summary = [
        line(f"**{name}**", "", cells)
        for name, cells in zip(("mean", "median", "worst"), zip(*totals, strict=True), strict=False)
    ]
    header = ["case", *limit_column, *(column.title for column in columns), *note_column]
    whose = "Limits, ours / the peer's" if any(case.peer for case in table.cases) else "Limit"
    opening = table.description + (f" {whose}: {all_limits[0]}." if len(all_limits) == 1 else "")
    closing = counts([outcome for row in counted for outcome in seeds(row)])
    closing += "".join(f" The summary leaves out {row.label}." for row in apart)
    body = grid(header, [*lines(counted), *summary, *lines(apart)])
    return "\n\n".join([f"### {table.title}", paragraph(opening), body, paragraph(closing)])
