import runpy
import threading

import networkx
import numpy
import pytest

import survopt
from survopt import total


@pytest.fixture
def example(root):
    return runpy.run_path(str(root / "docs/examples/python/backup_flows.py"))["BackupFlows"]


def test_the_example_is_short_and_joins_the_comparison(root, run):
    file = root / "docs/examples/python/backup_flows.py"
    assert len(file.read_text().splitlines()) < 40
    rows = [line.split()[:4] for line in run(file).splitlines() if line.startswith("flows")]
    assert rows == [["flows", "(LP)", "bound", "-"], *(["flows", way, "optimal", "11"] for way in ("(cold)", "(warm)"))]


def test_it_gets_every_solver_and_a_start(example, five, solver):
    result = survopt.solve("spare", five, method="flows", solver=solver)
    assert (result.status, result.objective, result.record["start_used"]) == ("optimal", 11, True)


@pytest.mark.parametrize("options", [{"failures": "links,nodes"}, {"module_size": 2}])
def test_it_agrees_with_the_built_in_model(example, five, options):
    mine, theirs = (survopt.solve("spare", five, method=way, no_warm_start=True, **options) for way in ("flows", "ilp"))
    assert (mine.status, mine.objective) == ("optimal", theirs.objective)


def test_every_problem_reads_a_formulations_plan(case):
    problem, network, options = case
    known = survopt.solve(problem, network, gap=1, **options)

    @survopt.register(problem, "known")
    class Known(survopt.Formulation):
        coverage = "restriction"

        def build(self, model):
            assert self.task.failures and self.task.arcs
            model.add_variable("takes", binary=True, lower=1, cost=known.objective)

        def decode(self, point):
            return known.plan

    result = survopt.solve(problem, network, method="known", no_warm_start=True, **options)
    assert result.verified and result.objective == pytest.approx(known.objective)


class LazyLayout(survopt.Formulation):
    """Routes the lightpaths, and adds a row for each failure and cut of the logical network that it parts."""

    def build(self, model):
        task = self.task
        self.flow = [
            model.add_variables("takes", task.arcs, binary=True, cost=lambda a: a.link.cost) for _ in task.logical_links
        ]
        for (source, target), flow in zip(task.logical_links, self.flow, strict=True):
            net = {
                v: total(flow[a] for a in task.arcs_out[v]) - total(flow[a] for a in task.arcs_in[v])
                for v in task.nodes
            }
            model.add_rows("conserves", {v: net[v] == (v == source) - (v == target) for v in task.nodes})

    def separate(self, model, point):
        added = False
        for link in self.task.links:
            uses = [
                (ends, total(flow[a] for a in link.arcs))
                for ends, flow in zip(self.task.logical_links, self.flow, strict=True)
            ]
            left = networkx.Graph([ends for ends, use in uses if point[use] < 0.999])
            left.add_nodes_from(node for ends in self.task.logical_links for node in ends)
            side = next(networkx.connected_components(left))
            if cut := [use for (one, other), use in uses if (one in side) != (other in side)]:
                model.add_row("survives", total(cut) <= len(cut) - 1)
                added = True
        return added

    def decode(self, point):
        pairs = zip(self.task.logical_links, self.flow, strict=True)
        return {
            "lightpaths": [
                {"from": s, "to": t, "paths": [self.task.path_over(point.chosen(x), s, t)]} for (s, t), x in pairs
            ]
        }


@pytest.mark.parametrize("in_tree", [False, True])
def test_lazy_rows(five, in_tree, solver):
    survopt.register("layout", "lazy")(type("Lazy", (LazyLayout,), {"branch_and_cut": in_tree}))
    network = five.replace(logical_links=[("a", "c"), ("c", "e"), ("e", "b"), ("b", "d"), ("d", "a"), ("a", "b")])
    result = survopt.solve("layout", network, method="lazy", no_warm_start=True, solver=solver, time_limit=600)
    assert (result.status, result.objective) == ("optimal", survopt.solve("layout", network).objective)
    # Only the outer loop has a phase for its LPs, and only a solver program cannot search a tree.
    assert ("lp" in result.record["phases"]) == (not in_tree or solver.endswith(".yaml"))
    assert "only as true as the formulation lazy" in result.notes[-1]


def test_priced_columns(five):
    @survopt.register("capacity", "columns")
    class Columns(survopt.Formulation):
        coverage = "relaxation"

        def build(self, model):
            slack = model.add_variables("slack", self.task.demands, cost=100)
            self.routed = model.add_rows("routed", {d: slack[d] == 1 for d in self.task.demands})
            self.takes = {d: {} for d in self.task.demands}

        def price(self, model, lp_value, duals):
            gain = 0
            for d, row in self.routed.items():
                path = tuple(self.task.path_over(self.task.arcs, d.source, d.target))
                if len(path) < duals[row] - 0.001:
                    self.takes[d][path] = model.add_variable("takes", integer=True, cost=len(path), entries={row: 1})
                    gain += duals[row] - len(path)
            return survopt.Priced(gain > 0, lp_value - gain)

        def decode(self, point):
            chosen = [point.chosen(takes) for takes in self.takes.values()]
            return {"paths": [(paths[0], []) for paths in chosen]} if all(chosen) else None

    result = survopt.solve("capacity", five, method="columns", protection="none", no_warm_start=True)
    assert (result.status, result.objective) == ("optimal", 13)


def test_the_replay_rejects_a_wrong_plan(example, five):
    @survopt.register("spare", "wrong")
    class Wrong(example):
        def decode(self, point):
            return {"paths": [d.working for d in self.task.demands]}

    result = survopt.solve("spare", five, method="wrong", no_warm_start=True)
    assert result.plan is None and "fails the replay" in result.reason


def test_a_model_that_is_too_tight_is_named(example, five):
    @survopt.register("spare", "tight")
    class Tight(example):
        def build(self, model):
            super().build(model)
            model.add_row("too much", total(self.spare.values()) >= 13)

    comparison = survopt.compare("spare", five, time_limit=6000)
    assert (comparison.objective, comparison.bound) == (11, None) and comparison.table().gap.isna().all()
    assert "tight (LP) is wrong" in str(comparison) and not [note for note in comparison.notes if "flows" in note]
    false = comparison.results["tight (LP)"]
    assert false.bound > 11 and all("formulation tight" in text for text in (false.notes[-1], false.to_json()))
    assert not comparison.results["ilp (LP)"].notes


@pytest.mark.parametrize(
    ("parts", "error", "words"),
    [
        ({"build": lambda self, model: 1 / 0}, ZeroDivisionError, "division"),
        ({"decode": lambda self, point: [][0]}, IndexError, "index"),
        ({"decode": lambda self, point: {"paths": []}}, survopt.InputError, "an entry for each"),
        ({"decode": lambda self, point: {"paths": [["L1"]] * 10}}, survopt.InputError, "for the demand"),
        ({"decode": lambda self, point: {}}, survopt.InputError, "routes"),
        ({"build": lambda self, model: model.add_row("empty", sum([]) <= 1)}, survopt.InputError, "use `total`"),
        ({"build": lambda self, model: 0 <= model.add_variable("x") <= 1}, TypeError, "between"),
        ({"build": lambda self, model: model.add_variable("x") * model.add_variable("y")}, TypeError, "not linear"),
        ({"build": lambda self, model: model.add_variable("x", cost=numpy.nan)}, survopt.Error, "cost"),
        ({"separate": lambda self, model, point: None, "coverage": "restriction"}, survopt.InputError, "must return"),
        ({"coverage": "all"}, survopt.InputError, "coverage"),
    ],
)
def test_mistakes_are_exceptions(example, five, parts, error, words):
    survopt.register("spare", "mistaken")(type("Mistaken", (example,), parts))
    with pytest.raises(error, match=words):
        survopt.solve("spare", five, method="mistaken", no_warm_start=True)
    assert survopt.solve("spare", five, method="flows").objective == 11


def test_a_model_and_its_variables_serve_one_run(example, five, folder):
    kept = []

    @survopt.register("spare", "keeps")
    class Keeps(example):
        def build(self, model):
            super().build(model)
            kept.append((model, model.add_variable("mine")))
            model.add_row("foreign", numpy.float64(2) * kept[0][1] <= 1)
            model.save("model.lp")

    survopt.solve("spare", five, method="keeps")
    assert "spare_L1" in (folder / "model.lp").read_text()
    with pytest.raises(survopt.InputError, match="only during the call"):
        kept[0][0].add_variable("late")
    with pytest.raises(survopt.InputError, match="another"):
        survopt.solve("spare", five, method="keeps")


def test_a_stop_while_building_keeps_the_heuristic_plan(example, five):
    stop = threading.Event()

    @survopt.register("spare", "huge")
    class Huge(example):
        def build(self, model):
            stop.set()
            while True:
                model.add_variables("more", range(2000))

    result = survopt.solve("spare", five, method="huge", stop=stop)
    assert result.interrupted and result.verified


def test_names_are_checked_and_can_be_taken_back(example):
    with pytest.raises(survopt.InputError, match="already"):
        survopt.register("spare", "ilp")(example)
    with pytest.raises(survopt.InputError, match="lacks build and decode"):
        survopt.register("spare", "empty")(type("Empty", (survopt.Formulation,), {}))
    assert "flows" in survopt.methods("spare")
    survopt.unregister("spare", "flows")
    assert "flows" not in survopt.methods("spare")
