import pytest

import survopt


@pytest.fixture
def triangle():
    links = [(*ends, {"installed": 10, "unavailability": 0.01}) for ends in ("ab", "bc", "ac")]
    return survopt.Instance(links, demands={("a", "b"): 4, ("b", "c"): 4})


def test_a_network_as_it_stands(triangle):
    found = survopt.assess(triangle)
    assert (found.survives, found.headroom, found.availability) == (True, 1.25, None)
    assert "<iframe" in found._repr_html_()
    assert found.table("failures").utilization.max() == 0.8
    assert survopt.assess(triangle.replace(demands={("a", "b"): 20}), routing="best").survives is False


def test_a_plan_from_a_result_or_its_file(triangle):
    result = survopt.solve("capacity", triangle, protection="dedicated")
    result.save("plan.json")
    for plan in (result, "plan.json"):
        found = survopt.assess(triangle, plan, depth=3)
        assert found.survives and found.availability == pytest.approx([1 - 0.01 * (1 - 0.99**2)] * 2)
    assert not survopt.assess(triangle, result, failures="link-pairs").survives


def test_every_problems_plan(case):
    problem, network, options = case
    result = survopt.solve(problem, network, gap=1, **options)
    assert len(survopt.assess(network, result, time_limit=600).table("failures")) == len(network.table("links"))


def test_the_instance_is_read_as_it_was_for_the_plan(folder):
    (folder / "demands.yaml").write_text("- {from: a, to: c, volume: 4}\n")
    result = survopt.solve("spare", "instances/five-node.yaml", demands="demands.yaml")
    assert list(survopt.assess("instances/five-node.yaml", result).table("demands").volume) == [4]


def test_schemes(triangle):
    found = survopt.schemes(
        triangle.replace(links=[("a", "b"), ("b", "c"), ("a", "c")]), setup_costs=False, time_limit=600
    )
    costs = found.table().set_index("scheme").cost
    assert (costs["none"], costs["dedicated"]) == (8, 24) and "dedicated" in str(found)
    assert "dedicated" in found.to_html()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda network: survopt.assess(network, depth=3), "needs a plan"),
        (lambda network: survopt.assess(network, {"links": []}), "no result"),
        (lambda network: survopt.assess(network, survopt.solve("spare", network), routing="best"), "does not apply"),
        (lambda network: survopt.schemes(network, protection="none"), "protection"),
    ],
)
def test_what_would_not_be_honoured_is_refused(triangle, call, words):
    with pytest.raises(survopt.InputError, match=words):
        call(triangle)
