"""What else the process does while it solves: signals, threads, forks, NumPy and HiGHS."""

import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import survopt

# No solver proves this within the limit, so only a stop ends it.
ENDLESS = {"method": "ilp", "protection": "shared", "time_limit": 3000}
COLD = 'survopt.solve("spare", "instances/five-node.yaml", method="ilp", no_warm_start=True, **options).objective'


def cold_solve(network, **options):
    return survopt.solve("spare", network, method="ilp", no_warm_start=True, **options)


def at_first_plan(action):
    first = threading.Lock()
    return lambda now: now.objective is not None and first.acquire(blocking=False) and action()


@pytest.fixture
def ctrl_c():
    """A shell starts its background jobs with Ctrl-C ignored, and Python leaves it so."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_ctrl_c_returns_the_best_plan_and_leaves_the_next_solve_alone(priced, five, ctrl_c):
    press = at_first_plan(lambda: os.kill(os.getpid(), signal.SIGINT))
    result = survopt.solve("capacity", priced, on_progress=press, **ENDLESS)
    assert (result.status, result.interrupted) == ("feasible", True)
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    after = cold_solve(five)
    assert (after.status, after.interrupted) == ("optimal", False)


def test_a_handler_of_the_users_own_may_raise(priced):
    def handler(*_):
        raise TimeoutError

    before = signal.signal(signal.SIGUSR1, handler)
    try:
        with pytest.raises(TimeoutError):
            survopt.solve(
                "capacity", priced, on_progress=at_first_plan(lambda: os.kill(os.getpid(), signal.SIGUSR1)), **ENDLESS
            )
    finally:
        signal.signal(signal.SIGUSR1, before)


def test_other_threads_run_and_solve_meanwhile_and_a_stop_ends_one_solve(priced, five):
    stop, has_plan = threading.Event(), threading.Event()
    with ThreadPoolExecutor(5) as pool:
        endless = pool.submit(
            survopt.solve, "capacity", priced, stop=stop, on_progress=at_first_plan(has_plan.set), **ENDLESS
        )
        try:
            assert has_plan.wait(600)
            assert [result.objective for result in pool.map(cold_solve, [five] * 12)] == [11] * 12
            assert not endless.done()
        finally:
            stop.set()
    assert endless.result().verified and endless.result().interrupted


def test_a_stop_skips_the_rest_of_a_comparison(five):
    stop = threading.Event()
    stop.set()
    solvable = survopt.solve("spare", five).instance
    assert set(survopt.compare("spare", solvable, stop=stop).table().status) == {"skipped"}


def test_numpy_goes_on_multiplying_during_solves(run):
    # A fork in the middle of a threaded product leaves that product waiting for ever.
    script = f"""
import os
os.environ["OPENBLAS_NUM_THREADS"] = "2"
import numpy, survopt, threading
options, done, matrix = {{}}, threading.Event(), numpy.ones((400, 400))
def multiply():
    while not done.is_set():
        assert (matrix @ matrix).min() == 400
thread = threading.Thread(target=multiply)
thread.start()
print({{{COLD} for _ in range(15)}})
done.set()
thread.join()
"""
    assert run("-c", script) == "{11.0}\n"


def test_solves_after_the_process_has_run_highs(run):
    script = f"""
import ctypes, glob, highsbox, highspy, scipy.optimize, survopt
scipy.optimize.milp([1], integrality=[1], bounds=scipy.optimize.Bounds(0.5, 3))
own = highspy.Highs()
own.silent()
own.setOptionValue("threads", 3)
own.minimize(own.addIntegral(lb=0.5))
library = ctypes.CDLL(glob.glob(highsbox.highs_dist_dir() + "/lib*/libhighs.so")[0], ctypes.RTLD_GLOBAL)
library.Highs_create.restype = ctypes.c_void_p
model = ctypes.c_void_p(library.Highs_create())
library.Highs_setBoolOptionValue(model, b"output_flag", 0)
library.Highs_setIntOptionValue(model, b"threads", 3)
library.Highs_run(model)
print([{COLD} for options in ({{}}, {{"solver": "highs"}}, {{"solver": "highs", "threads": 2}})])
"""
    assert run("-c", script) == "[11.0, 11.0, 11.0]\n"


def test_forked_processes_solve_beside_their_parent(run):
    script = f"""
import multiprocessing, survopt
def work(options):
    return {COLD}
work({{}})
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(pool.map(work, [{{}}] * 4), work({{}}))
"""
    assert run("-c", script) == "[11.0, 11.0, 11.0, 11.0] 11.0\n"


def launchers():
    """Those that this process has started."""
    found = []
    for file in Path("/proc").glob("[0-9]*/stat"):
        try:
            name, _, rest = file.read_text().rpartition(")")
        except OSError:
            continue
        if "(survopt-launche" in name and int(rest.split()[1]) == os.getpid():
            found.append(int(file.parent.name))
    return found


def test_a_launcher_that_was_killed_is_replaced(five):
    cold_solve(five)
    (launcher,) = launchers()
    os.kill(launcher, signal.SIGKILL)
    os.waitid(os.P_PID, launcher, os.WEXITED | os.WNOWAIT)
    assert cold_solve(five).objective == 11


def test_a_solver_that_fails_costs_no_plan(five, folder):
    (folder / "broken.yaml").write_text("name: broken\ncommand: [sh, -c, 'echo $WORD']\noptimal: [Optimal]\n")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("WORD", "set after the launcher started")
        result = survopt.solve("spare", five, method="ilp", solver=folder / "broken.yaml")
    assert result.status == "feasible" and "set after the launcher started" in result.record["failure"]
