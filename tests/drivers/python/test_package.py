"""What the installed wheel holds."""

import ast
import importlib.metadata
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import survopt

PACKAGE = Path(survopt.__file__).parent
bundled = pytest.mark.skipif("SURVOPT_BUNDLED" not in os.environ, reason="not the wheel that bundles its libraries")


def test_the_command_finds_the_solvers_of_its_environment():
    words = [Path(sys.executable).with_name("survopt"), "solve", "spare", "instances/five-node.yaml", "--method", "ilp"]
    done = subprocess.run([*words, "--solver", "highs"], env={"PATH": "/nowhere"}, capture_output=True, text=True)
    assert re.search(r"^cost +11$", done.stdout, re.MULTILINE), done.stderr
    assert subprocess.run([*words, "--sover"], capture_output=True).returncode == 2


def test_the_stub_names_what_the_module_has():
    def public(thing):
        return {name for name in vars(thing) if not name.startswith("_")}

    def stated(body):
        return {part.name for part in body if hasattr(part, "name") and not part.name.startswith("_")}

    stub = ast.parse((PACKAGE / "_core.pyi").read_text()).body
    assert stated(stub) == public(survopt._core)
    classes = {part.name: part for part in stub if isinstance(part, ast.ClassDef)}
    for name in classes.keys() - {"_Answer"}:
        inherited = [member for base in classes[name].bases for member in classes[base.id].body]
        assert stated(classes[name].body + inherited) == public(getattr(survopt._core, name))
    assert (PACKAGE / "py.typed").exists() and survopt.__version__ == importlib.metadata.version("survopt")


def test_importing_is_light(run):
    assert run("-c", "import survopt, sys; print({'pandas', 'numpy', 'networkx'} & set(sys.modules))") == "set()\n"


@bundled
def test_the_module_and_the_programs_load_the_wheels_own_libraries(run, folder, monkeypatch):
    monkeypatch.setenv("LD_DEBUG", "libs")
    monkeypatch.setenv("LD_DEBUG_OUTPUT", str(folder / "loader"))
    run("-c", 'import survopt; survopt.solve("spare", "samples/plan.xlsx", method="ilp").save("plan.xlsx")')
    logs = "".join(log.read_text() for log in folder.glob("loader.*"))
    loaded = {Path(path).resolve() for path in re.findall(r"calling init: (\S+)", logs)}
    for name in ("libCbc", "libClp", "libyaml-cpp", "libzip", "libxlsxwriter", "libblas"):
        places = [path for path in loaded if path.name.startswith(name)]
        assert places and all(PACKAGE.resolve().parent in path.parents for path in places), name


@bundled
def test_each_library_has_its_notice_and_glpk_is_not_among_them():
    files = importlib.metadata.files("survopt")
    libraries = {re.sub(r"(-[0-9a-f]{8})*\.so.*", "", file.name) for file in files if re.match(r"lib.*\.so", file.name)}
    notices = {file.stem for file in files if file.parent.name == "licenses"}
    assert libraries | {"pybind11", "libcli11-dev", "nlohmann-json3-dev"} <= notices
    assert "libCbc" in libraries and not [name for name in libraries if "glpk" in name]


def test_the_examples_in_the_docs_run(root):
    blocks = re.findall(r"^```python\n(.*?)^```", (root / "docs/python.md").read_text(), re.MULTILINE | re.DOTALL)
    assert blocks
    exec("\n".join(blocks), {})
