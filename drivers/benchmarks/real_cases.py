"""The cases on real networks, with their own traffic and prices."""

import math
import sys
from collections.abc import Callable
from pathlib import Path

import traffic
from cases import Case, Peer, Row, Table
from networks import Networks
from processes import ProgramError

LIMIT = 10
HIGHS = ("highs",)
# It has ten times the demands of any other, nearly all of them behind bridges.
APART = "brain"
# Past this, the file of `one-stage` takes HiGHS much of its time just to read.
MOST_FLOW_VARIABLES = 400_000


def on_every_network(networks: Networks, table: Table, case_for: Callable[[Path, traffic.Instance], Case]) -> Table:
    for file in networks.files():
        try:
            instance = networks.read(file)
            case = case_for(networks.write(file.stem, instance), instance)
        except ProgramError as error:
            print(error, file=sys.stderr)
            case = Case("", file, "", 0, obstacle="the file is refused")
        table.rows.append(Row(file.stem, [case], apart=file.stem == APART))
    return table


def spare(networks: Networks) -> Table:
    return on_every_network(
        networks,
        Table("`spare`", "The peer is HiGHS on the exported `ilp`, which has the same working paths."),
        lambda file, _: Case("spare", file, "", LIMIT, Peer("ilp", LIMIT, HIGHS)),
    )


def coding(networks: Networks) -> Table:
    return on_every_network(
        networks,
        Table("`coding`", "The peer is the paper's method, `scenarios`, which survopt starts from its own heuristic."),
        lambda file, _: Case("coding", file, "", LIMIT, Peer("scenarios", LIMIT)),
    )


def delay(networks: Networks) -> Table:
    options = "--max-differential-delay 1.5"

    def case_for(file: Path, instance: traffic.Instance) -> Case:
        has_delays = all("delay" in link or "length" in link for link in instance["links"])
        obstacle = "" if has_delays else "no delays, and no coordinates in degrees"
        return Case("delay", file, options, LIMIT, Peer("ilp", LIMIT), obstacle)

    description = f"With `{options}`. The peer is the paper's method, `ilp`, which survopt runs on CBC."
    return on_every_network(networks, Table("`delay`", description), case_for)


def design(networks: Networks) -> Table:
    def case_for(file: Path, instance: traffic.Instance) -> Case:
        volumes = traffic.duplex_volumes(instance)
        routers = len({node for pair in volumes for node in pair})
        flow_variables = len(volumes) * routers * (routers - 1) * (len(instance["links"]) + 1)
        obstacle = "too large to export" if flow_variables > MOST_FLOW_VARIABLES else ""
        return Case(
            "design",
            networks.write(file.stem, traffic.excused_at_bridges(instance, networks.bridges(file))),
            f"--lightpath-capacity {math.ceil(max(volumes.values()))}",
            LIMIT,
            Peer("one-stage", LIMIT, HIGHS, obstacle=obstacle),
        )

    description = (
        "`--lightpath-capacity` is the network's largest demand. Half of each demand must survive a cut, but demands "
        "that cross a bridge have `surviving: 0`. The peer is HiGHS on the exported `one-stage`, where that has at "
        f"most {MOST_FLOW_VARIABLES:,} flow variables."
    )
    return on_every_network(networks, Table("`design`", description), case_for)


def capacity(networks: Networks) -> Table:
    options = "--protection dedicated"
    return on_every_network(
        networks,
        Table("`capacity`", f"With `{options}` and the network's own prices. The peer is HiGHS on the exported `ilp`."),
        lambda file, _: Case("capacity", file, options, LIMIT, Peer("ilp", LIMIT, HIGHS)),
    )


def protections(networks: Networks) -> Table:
    table = Table(
        "`capacity` under each protection", "The peer is HiGHS on the exported `ilp`, with ten times the time."
    )
    for name, nodes in (("polska", 12), ("geant", 22), ("nobel-eu", 28), ("germany50", 50)):
        source = networks.backbone(name, nodes)
        file = networks.write(source.stem, networks.read(source))
        for protection in ("none", "dedicated", "shared", "reroute"):
            case = Case("capacity", file, f"--protection {protection}", 3, Peer("ilp", 30, HIGHS))
            table.rows.append(Row(f"{file.stem}, {protection}", [case]))
    return table
