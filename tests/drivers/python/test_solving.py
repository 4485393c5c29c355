import html
import json
import logging
import pickle
from fractions import Fraction

import numpy
import pandas
import pytest

import survopt


def test_a_result_has_figures_a_plan_and_typed_tables(five):
    result = survopt.solve("spare", five)
    assert (result.status, result.objective, result.bound, result.gap) == ("optimal", 11, 11, 0)
    assert result.verified and not result.interrupted and sum(result.plan["spare"].values()) == 11
    links = result.table("links")
    assert links.spare.dtype == float and links.spare.sum() == 11 and links.link[0] == "L1"
    assert "optimal" in str(result) and json.loads(result.to_json())["objective"] == 11
    with pytest.raises(survopt.InputError, match="links, routes"):
        result.table("link")


def test_every_problem_solves_and_verifies(case):
    problem, network, options = case
    result = survopt.solve(problem, network, gap=1, **options)
    assert result.verified and result.figures
    assert survopt.verify(network, result).objective == result.objective
    for name in result.table_names:
        result.table(name)
    assert "auto" in survopt.methods(problem) and survopt.options(problem).loc["time_limit", "default"] == 60


def test_every_solver_agrees(five, solver):
    output = []
    result = survopt.solve(
        "spare", five, method="ilp", no_warm_start=True, solver=solver, on_solver_output=output.append
    )
    assert (result.status, result.objective) == ("optimal", 11) and output
    assert survopt.solve("spare", five, method="ilp", relax=True, solver=solver).bound == pytest.approx(11)


def test_options_take_pythons_types(five):
    result = survopt.solve(
        "capacity", five, failures=["links", "nodes"], setup_costs=False, seed=numpy.int64(3), module_size=None, gap=1
    )
    assert result.record["options"].items() >= {"failures": "links,nodes", "setup-costs": "no", "seed": 3}.items()
    result = survopt.solve("spare", five, method="raft", failures=numpy.array(["links"]), module_size=Fraction(1, 2))
    assert result.record["options"].items() >= {"failures": "links", "module-size": 0.5}.items()


@pytest.mark.parametrize(
    ("problem", "options", "words"),
    [
        ("spear", {}, "did you mean 'spare'"),
        ("spare", {"time_limt": 1}, "did you mean 'time_limit'"),
        ("spare", {"time_limit": -1}, "time_limit takes a number above 0"),
        ("spare", {"gap": "x"}, "gap takes a number"),
        ("spare", {"threads": True}, "threads takes a whole number"),
        ("spare", {"protection": "shared"}, "does not apply to spare"),
        ("spare", {"method": "raft", "solver": "glpk"}, "does not apply to the method raft"),
        ("spare", {"method": "raft", "on_solver_output": print}, "uses no solver"),
        ("spare", {"demands": {("a", "b"): 1}}, "takes no dict"),
        ("layout", {}, "logical"),
    ],
)
def test_options_are_honoured_or_refused(five, problem, options, words):
    with pytest.raises(survopt.InputError, match=words):
        survopt.solve(problem, five, **options)


def test_no_plan_is_an_answer():
    result = survopt.solve("spare", survopt.Instance([("a", "b")]))
    assert (result.status, result.objective, result.verified) == ("infeasible", None, False)
    assert result.reason and "bridge" in result.table("blocked").reason[0]


def test_compare_gives_a_row_for_each_run(five):
    comparison = survopt.compare("spare", five, time_limit=6000)
    table = comparison.table().set_index(["method", "variant"])
    assert table.loc["ilp", "LP"].bound == pytest.approx(11) and table.loc["ilp", "cold"].objective == 11
    assert table.gap.dtype == float and table.loc["ilp", "warm"].rows > 0
    assert comparison.objective == 11 and comparison.results["ilp (warm)"].plan
    assert "ilp (LP)" in str(comparison) and "<table" in comparison._repr_html_()


def test_verify_takes_files_edits_and_other_rules(five):
    result = survopt.solve("spare", five)
    result.save("plan.json")
    assert survopt.verify("instances/five-node.yaml", "plan.json").unchecked == ["that no plan costs less"]
    assert not survopt.verify(five, result, module_size=7)
    result.plan["spare"] = {}
    assert "link" in survopt.verify(five, result).fault
    assert not survopt.verify(five, {"problem": "spare", "plan": result.plan})
    with pytest.raises(survopt.InputError, match="seed does not apply to verify"):
        survopt.verify(five, result, seed=2)


def test_a_notebook_shows_the_report(five):
    result = survopt.solve("spare", five)
    assert html.escape("<!doctype html>") in result._repr_html_() and "five-node" in result.to_html()


def test_answers_can_be_pickled(five):
    result = survopt.solve("spare", five)
    again = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(result))))
    assert (again.plan, again.figures, str(again)) == (result.plan, result.figures, str(result))
    assert again.table("routes").equals(result.table("routes")) and survopt.verify(again.instance, again)
    assert again.instance.to_dict() == result.instance.to_dict()
    assert pickle.loads(pickle.dumps(survopt.assess(five, result))).survives


def test_files_for_other_tools(priced, folder):
    result = survopt.solve("spare", priced, method="raft")
    for name in ("plan.html", "plan.xlsx", "plan.geojson"):
        result.save(name)
        assert (folder / name).stat().st_size > 0
    result.save("routes.csv", table="routes")
    assert len(pandas.read_csv("routes.csv")) == len(result.table("routes"))
    for name, table in (("plan.pdf", None), ("plan.json", "links"), ("plan.csv", "lynx")):
        with pytest.raises(survopt.InputError):
            result.save(name, table)


def test_listeners_hear_the_search_and_their_errors_end_it(five, caplog):
    heard = []
    with caplog.at_level(logging.INFO, "survopt"):
        survopt.solve("spare", five, method="ilp", on_progress=heard.append)
    assert heard[-1].objective == 11 and "ilp ends: optimal" in caplog.text
    with pytest.raises(ZeroDivisionError):
        survopt.solve("spare", five, on_progress=lambda _: 1 / 0)


def test_a_studys_table_has_numbers(run, folder):
    (folder / "study.yaml").write_text(
        "name: mine\ninstances: [instances/five-node.yaml, {generate: ring, nodes: 5}]\n"
        "runs: [{problem: spare, method: ilp, module_size: [1, 2]}, {problem: spare, method: ilp, relax: true}]\n"
    )
    run("-m", "survopt", "study", "study.yaml", "--out", "results")
    study = survopt.read_study("results")
    table = study.table()
    assert len(table) == 6 and table.objective.min() == 11 and table.relax.sum() == 2
    assert table.module_size.max() == 2 and table.instance_nodes.max() == 5 and table["columns"].min() > 0
    assert len(study.table("integrality")) == 2 and "mine" in study._repr_html_()
    with pytest.raises(survopt.InputError):
        survopt.read_study("instances")
