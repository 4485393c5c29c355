"""Plans networks that keep working when links fail, and proves how good each plan is.

import survopt
network = survopt.read("germany50.txt")
result = survopt.solve("capacity", network, protection="shared", time_limit=10)
result.table("links")
"""

import os as _os
import sys as _sys

from . import _core
from .assessing import Assessment, Schemes, assess, schemes
from .calls import Progress
from .errors import Error, InputError, InternalError, OutOfTime, TooLarge
from .formulation import Formulation, Plan, Priced
from .graphs import from_networkx, to_networkx
from .instance import Instance, read
from .milp import Constraint, Duals, Expression, Model, Point, Row, Variable, between, total
from .registry import methods, options, problems, register, solvers, unregister
from .reports import PROGRAMS as _PROGRAMS
from .results import Comparison, Result, Verdict
from .solving import compare, solve, verify
from .studies import Study, read_study
from .task import Arc, Demand, Failure, Link, Task

__version__ = _core.version()
__all__ = [
    "Arc",
    "Assessment",
    "Comparison",
    "Constraint",
    "Demand",
    "Duals",
    "Error",
    "Expression",
    "Failure",
    "Formulation",
    "InputError",
    "Instance",
    "InternalError",
    "Link",
    "Model",
    "OutOfTime",
    "Plan",
    "Point",
    "Priced",
    "Progress",
    "Result",
    "Row",
    "Schemes",
    "Study",
    "Task",
    "TooLarge",
    "Variable",
    "Verdict",
    "assess",
    "between",
    "compare",
    "from_networkx",
    "methods",
    "options",
    "problems",
    "read",
    "read_study",
    "register",
    "schemes",
    "solve",
    "solvers",
    "to_networkx",
    "total",
    "unregister",
    "verify",
]

_core.use_launcher(_os.fsencode(_PROGRAMS / "survopt-launcher"), _os.fsencode(_sys.executable or ""))
