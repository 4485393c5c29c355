"""From and to NetworkX."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from .calls import logger
from .documents import Entry, name_of
from .errors import InputError
from .instance import Instance

if TYPE_CHECKING:
    import networkx

_NODE_KEYS = {"label", "lon", "lat", "x", "y"}
_LINK_KEYS = {"id", "cost", "length", "delay", "capacity"}
_LINK_KEYS |= {"installed", "modules", "setup_cost", "routing_cost", "unavailability"}
_USUAL_NAMES = {"weight": "cost", "Longitude": "lon", "Latitude": "lat", "longitude": "lon", "latitude": "lat"}


def from_networkx(
    graph: "networkx.Graph",
    *,
    demands: Any = None,
    srlgs: Any = None,
    logical_links: Any = None,
    rename: Mapping[str, str] | None = None,
) -> Instance:
    """An instance from a Graph, DiGraph, MultiGraph or MultiDiGraph.

    Attributes are the keys of the YAML format. Beside those, `weight` is a cost, `pos` is x and y, and `longitude` and
    `latitude` are coordinates. `rename={"km": "length"}` reads others, and a note lists what is left unread.
    The demands, SRLGs and logical links are as for `Instance`, and by default those in `graph.graph`.
    """
    rename = rename or {}
    if unknown := set(rename.values()) - _NODE_KEYS - _LINK_KEYS:
        raise InputError(f"rename: nodes and links have no key {min(unknown)!r}")
    unread: set[str] = set()
    seen: set[str] = set()

    def known(attributes: Mapping[str, Any], keys: set[str]) -> Entry:
        # What is renamed on purpose outranks a key's own name, which outranks a usual one.
        sources = {new: old for old, new in _USUAL_NAMES.items() if old in attributes and old not in rename}
        sources |= {key: key for key in attributes if key not in rename}
        sources |= {new: old for old, new in rename.items() if old in attributes}
        sources = {key: old for key, old in sources.items() if key in keys}
        seen.update(attributes)
        unread.update(str(key) for key in attributes if key not in sources.values())
        return {key: attributes[old] for key, old in sources.items()}

    nodes = []
    for node, attributes in graph.nodes(data=True):
        entry = known({key: value for key, value in attributes.items() if key != "pos"}, _NODE_KEYS)
        if "pos" in attributes and not entry.keys() & {"lon", "x"}:
            entry.update(zip("xy", attributes["pos"], strict=False))
        nodes.append({**entry, "id": name_of(node)})
    links = [(one, other, known(attributes, _LINK_KEYS)) for one, other, attributes in graph.edges(data=True)]
    if absent := rename.keys() - seen:
        raise InputError(f"rename: the graph has no attribute {min(absent)!r}")

    given = {"demands": demands, "srlgs": srlgs, "logical_links": logical_links}
    parts = {part: graph.graph.get(part, ()) if value is None else value for part, value in given.items()}
    parts["demands"] = _by_pairs(parts["demands"], graph)
    instance = Instance(links, nodes=nodes, directed=graph.is_directed(), name=str(graph.name or "graph"), **parts)
    if unread:
        instance.notes.append(f"attributes that are not read: {', '.join(sorted(unread))}")
        logger.warning("%s", instance.notes[-1])
    return instance


def _by_pairs(demands: Any, graph: "networkx.Graph") -> Any:
    """TopoHub's graphs have a dict from source to target to volume."""
    if not isinstance(demands, Mapping) or any(isinstance(ends, tuple) and ends not in graph for ends in demands):
        return demands
    rows = all(isinstance(row, Mapping) for row in demands.values())
    return {(one, other): volume for one, row in demands.items() for other, volume in row.items()} if rows else demands


def to_networkx(instance: Instance) -> "networkx.Graph":
    """The instance as a graph that `from_networkx` reads again: a multigraph only if it has parallel links.

    Each edge has its link's `id`, and nodes with a place have a `pos` to draw them at.
    """
    import networkx

    document = instance.to_dict()
    ends = tuple if document["directed"] else frozenset
    is_multi = len({ends((link["from"], link["to"])) for link in document["links"]}) < len(document["links"])
    kinds = ((networkx.Graph, networkx.MultiGraph), (networkx.DiGraph, networkx.MultiDiGraph))
    graph = kinds[document["directed"]][is_multi](name=document["name"])
    graph.graph.update({part: document[part] for part in ("demands", "srlgs", "logical_links") if document[part]})
    for node in document["nodes"]:
        if place := tuple(node[axis] for axis in ("lon", "lat", "x", "y") if axis in node):
            node["pos"] = place
        graph.add_node(node.pop("id"), **node)
    for link in document["links"]:
        graph.add_edge(link.pop("from"), link.pop("to"), *([link["id"]] if is_multi else []), **link)
    return graph
