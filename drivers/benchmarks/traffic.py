"""Reads and changes the demands of an instance, as `survopt convert` writes it in JSON."""

import random
from collections import Counter
from typing import Any

Instance = dict[str, Any]


def duplex_volumes(instance: Instance) -> dict[frozenset[str], float]:
    """For each node pair, the larger of the two directions' sums."""
    sums: Counter[tuple[str, str]] = Counter()
    for demand in instance["demands"]:
        sums[demand["from"], demand["to"]] += demand.get("volume", 1)
    return {frozenset(ends): max(volume, sums[ends[1], ends[0]]) for ends, volume in sums.items()}


def dealt(instance: Instance, seed: int) -> Instance:
    """Shuffles the traffic among the pairs that have some. Both directions move together, to keep any symmetry."""
    pairs: dict[frozenset[str], tuple[str, str]] = {}
    for demand in instance["demands"]:
        ends = demand["from"], demand["to"]
        pairs.setdefault(frozenset(ends), ends)
    others = random.Random(seed).sample(list(pairs.values()), len(pairs))
    moves = {
        pair: dict(zip(ends, other, strict=True)) for (pair, ends), other in zip(pairs.items(), others, strict=True)
    }
    demands = []
    for demand in instance["demands"]:
        move = moves[frozenset((demand["from"], demand["to"]))]
        demands.append({"from": move[demand["from"]], "to": move[demand["to"]], "volume": demand.get("volume", 1)})
    return instance | {"demands": demands}


def excused_at_bridges(instance: Instance, bridges: list[str]) -> Instance:
    """Asks for no surviving traffic between nodes that a bridge parts."""
    part = {node: node for link in instance["links"] for node in (link["from"], link["to"])}
    for link in instance["links"]:
        if link["id"] not in bridges:
            old, new = part[link["from"]], part[link["to"]]
            part = {node: new if name == old else name for node, name in part.items()}
    demands = [
        demand if part.get(demand["from"]) == part.get(demand["to"]) else demand | {"surviving": 0}
        for demand in instance["demands"]
    ]
    return instance | {"demands": demands}
