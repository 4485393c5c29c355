"""The tests of the Python package. They use it as installed; .ci/wheel builds it, and runs them."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import survopt

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Each test runs in a folder of its own with the sample networks, and leaves no formulation behind."""
    (tmp_path / "instances").symlink_to(ROOT / "instances")
    (tmp_path / "samples").symlink_to(ROOT / "tests/models/formats/samples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(survopt.registry, "_formulations", {})
    return tmp_path


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def five():
    return survopt.read("instances/five-node.yaml")


@pytest.fixture
def priced():
    return survopt.read("instances/nsfnet-priced.yaml")


@pytest.fixture(params=survopt.problems())
def case(request):
    """Each problem, with an instance and the options that it needs."""
    problem = request.param
    name = {"layout": "nsfnet-ip", "design": "six-node-traffic", "delay": "nsfnet"}.get(problem, "five-node")
    network = survopt.read(f"instances/{name}.yaml")
    if problem in ("delay", "coding"):
        nodes = list(network.table("nodes").id)
        network = network.replace(demands=[(nodes[0], nodes[3]), (nodes[1], nodes[3])])
    return problem, network, {"time_limit": 600} | ({"max_delay": 1000} if problem == "delay" else {})


@pytest.fixture(params=["cbc", "glpk", "highs", "scip", "gurobi", "cplex", "cbc.yaml"])
def solver(request):
    if request.param == "cbc.yaml":
        name, reason = str(ROOT / "models/solvers/descriptions/cbc.yaml"), None if shutil.which("cbc") else "no cbc"
    else:
        found = survopt.solvers().loc[request.param]
        name, reason = request.param, None if found.available else found.reason
    if reason:
        assert "SURVOPT_ALL_SOLVERS" not in os.environ or "no valid licence" in reason
        pytest.skip(reason)
    return name


@pytest.fixture
def run():
    """Runs this Python anew, and returns what it prints. The time-out only ends a hang."""

    def run_python(*words):
        done = subprocess.run([sys.executable, *map(str, words)], capture_output=True, text=True, timeout=600)
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run_python
