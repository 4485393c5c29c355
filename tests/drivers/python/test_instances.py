import pickle

import networkx
import numpy
import pandas
import pytest

import survopt

TRIANGLE = [("a", "b"), ("b", "c", 3), ("a", "c", {"installed": 40})]


@pytest.mark.parametrize("name", ["sndlib.txt", "sndlib.xml", "zoo.gml", "plan.xlsx", "links.csv", "gnpy.json"])
def test_reads_other_tools_files(name):
    assert len(survopt.read(f"samples/{name}").table("links")) > 0


def test_reading_options_hold_in_a_solve_and_are_recorded():
    by_length = survopt.read("instances/nsfnet.yaml", cost="km")
    links = by_length.table("links")
    assert list(links.cost) == list(links.length)
    results = [
        survopt.solve("spare", by_length, method="raft"),
        survopt.solve("spare", "instances/nsfnet.yaml", method="raft", cost="km"),
        survopt.solve("spare", survopt.read("instances/nsfnet.yaml", cost="hops"), method="raft", cost="km"),
    ]
    assert len({result.objective for result in results}) == 1
    assert {result.record["options"]["cost"] for result in results} == {"km"}
    assert survopt.verify("instances/nsfnet.yaml", results[0]).objective == results[0].objective


def test_an_instance_outlives_its_files(folder):
    (folder / "demands.yaml").write_text("- {from: a, to: c, volume: 4}\n")
    network = survopt.read("instances/five-node.yaml", demands="demands.yaml")
    (folder / "demands.yaml").unlink()
    result = survopt.solve("spare", network)
    assert list(result.table("routes").volume) == [4]
    assert survopt.verify(network, result)


def test_missing_demands_are_those_of_the_problem(five, caplog):
    assert len(five.table("demands")) == 0
    assert len(survopt.solve("spare", five).instance.table("demands")) == 10
    assert "no demands" in caplog.text
    assert len(survopt.solve("coding", five, method="heuristic").instance.table("demands")) == 20


def test_builds_from_tuples_dicts_and_frames():
    network = survopt.Instance(TRIANGLE, demands={("a", "c"): numpy.int64(10)}, srlgs={"duct": ["L1", "L2"]})
    links = network.table("links")
    assert list(links.cost) == [1, 3, 1] and links.installed[2] == 40
    again = survopt.Instance(links, demands=network.table("demands"), srlgs=network.table("srlgs"))
    assert again.to_dict() == network.to_dict() == survopt.Instance(**network.to_dict()).to_dict()
    assert network.replace(demands=[("a", "b", 2)]).to_dict()["demands"] == [{"from": "a", "to": "b", "volume": 2}]
    assert pickle.loads(pickle.dumps(network)).to_dict() == network.to_dict()


def test_names_are_text():
    frame = pandas.DataFrame({"from": [1, 2, 1], "to": [2.0, 7.0, 7.0]})
    assert list(survopt.Instance(frame).table("nodes").id) == ["1", "2", "7"]
    odd = survopt.Instance([("007", "no"), ("no", "Zürich"), ("Zürich", "007")])
    assert list(survopt.solve("spare", odd).table("links")["from"]) == ["007", "no", "Zürich"]


def test_numpys_numbers_are_pythons():
    two, endless = numpy.float32(2), numpy.float32("inf")
    network = survopt.Instance([(1, two, {"id": two, "capacity": endless}), (2, 3)], srlgs={5: [2.0]}, demands=None)
    assert list(network.table("nodes").id) == ["1", "2", "3"] and "capacity" not in network.table("links")
    assert network.to_dict()["srlgs"] == [{"id": "5", "links": ["2"]}]
    assert list(survopt.Instance(numpy.array([[1, 2, 7], [2, 3, 8]])).table("links").cost) == [7, 8]


def test_nested_demands_between_tuples():
    network = survopt.from_networkx(networkx.grid_2d_graph(2, 2), demands={(0, 0): {(1, 1): 3}})
    assert network.to_dict()["demands"] == [{"from": "0,0", "to": "1,1", "volume": 3}]


@pytest.mark.parametrize("name", ["copy.yaml", "copy.json"])
def test_saves(priced, name):
    priced.save(name)
    assert survopt.read(name).to_dict() == priced.to_dict()


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: survopt.read("nowhere.yaml"), "nowhere.yaml"),
        (lambda: survopt.read("instances/five-node.yaml", cost="mile"), "cost takes"),
        (lambda: survopt.read("instances/five-node.yaml", time_limit=3), "unknown option 'time_limit'"),
        (lambda: survopt.Instance([("a", "a")]), "a"),
        (lambda: survopt.Instance([("a", "b", -1)]), "cost"),
        (lambda: survopt.Instance([("a", "b", {"cots": 1})]), "did you mean 'cost'"),
        (lambda: survopt.Instance([("a", "b", object())]), "no place"),
        (lambda: survopt.Instance(["ab"]), "two ends"),
        (lambda: survopt.Instance(TRIANGLE, demands={("a", "x"): 1}), "'x'"),
        (lambda: survopt.Instance(TRIANGLE, demands={("a", "b"): float("nan")}), "volume"),
        (lambda: survopt.Instance([("a", "b", numpy.nan), ("b", "c", 500)]), "cost from 'a' to 'b' is missing"),
        (lambda: survopt.from_networkx(networkx.Graph([(1, 2, {"weight": numpy.nan})])), "cost from 1 to 2"),
        (lambda: survopt.Instance([("a", "b", numpy.inf)]), "cost must be finite"),
        (lambda: survopt.Instance(TRIANGLE, demands=[("a", "x")]), "^network: unknown node 'x'"),
        (lambda: survopt.solve(survopt.Instance(TRIANGLE), "spare"), "a problem's name"),
        (lambda: survopt.Instance(TRIANGLE).save("x.txt"), ".yaml"),
        (lambda: survopt.solve("spare", networkx.cycle_graph(3)), "from_networkx"),
        (lambda: survopt.from_networkx(networkx.Graph([(1, "1")])), "'1'"),
        (lambda: survopt.from_networkx(networkx.cycle_graph(3), rename={"km": "length"}), "no attribute 'km'"),
    ],
)
def test_bad_input_is_refused(make, words):
    with pytest.raises(survopt.InputError, match=words):
        make()


def test_from_networkx_reads_usual_attributes_and_notes_the_others():
    graph = networkx.grid_2d_graph(2, 2)
    for key, value in {"weight": 2, "km": 100, "colour": "red"}.items():
        networkx.set_edge_attributes(graph, value, key)
    network = survopt.from_networkx(graph, demands={((0, 0), (1, 1)): 10}, rename={"km": "length"})
    assert set(network.table("links").cost) == {2} and set(network.table("links").length) == {100}
    assert network.notes == ["attributes that are not read: colour"]
    assert survopt.solve("capacity", network, protection="dedicated").objective == 80


@pytest.mark.parametrize("name", ["nsfnet-priced", "ring-ip", "six-node-traffic"])
def test_networkx_loses_nothing(name):
    def sorted_links(instance):
        links = [
            link | dict(zip(("from", "to"), sorted((link["from"], link["to"])), strict=True))
            for link in instance.to_dict()["links"]
        ]
        return instance.to_dict() | {"links": sorted(links, key=lambda link: link["id"])}

    network = survopt.read(f"instances/{name}.yaml")
    again = survopt.from_networkx(survopt.to_networkx(network))
    assert sorted_links(again) == sorted_links(network) and not again.notes


def test_parallel_and_one_way_links_choose_the_graph():
    links = [("a", "b"), ("b", "a")]
    assert type(survopt.to_networkx(survopt.Instance(links))) is networkx.MultiGraph
    one_way = survopt.to_networkx(survopt.Instance(links, directed=True))
    assert type(one_way) is networkx.DiGraph and survopt.from_networkx(one_way).directed
