"""Serves one gurobipy model to gurobi_python.cpp, over the socket that is its standard input.

A request is a line of JSON: the name of a method of Server, and its arguments. The reply is a line "done WORDS" or
"error CODE TEXT", after any number of lines "point NUMBERS" and "bound NUMBER".
"""

import sys

# A file in the user's working folder must not pass for a module.
sys.path = [folder for folder in sys.path if folder]

import json  # noqa: E402
import os  # noqa: E402
from importlib import import_module  # noqa: E402
from itertools import pairwise  # noqa: E402
from typing import Any  # noqa: E402

ROW_ATTRIBUTES = ("Sense", "RHS", "Pi")
REQUESTS = os.fdopen(0)
REPLIES = os.fdopen(os.dup(0), "w")


def send(*words: object) -> None:
    print(" ".join(map(str, words)).replace("\n", " "), file=REPLIES, flush=True)


class Server:
    def open(self) -> tuple[int, ...]:
        self.api = import_module("gurobipy")
        self.environment = self.api.Env(params={"OutputFlag": 0})
        self.model = self.api.Model("survopt", self.environment)
        self.columns: list[Any] = []
        self.rows: list[Any] = []
        self.bound = float("-inf")
        return tuple(self.api.gurobi.version())

    def close(self) -> None:
        self.model.dispose()
        self.environment.dispose()

    def set_parameter(self, name: str, value: float) -> None:
        self.model.setParam(name, value)

    def add_columns(self, start: list[int], index: list[int], value: list[float]) -> None:
        for first, end in pairwise(start):
            entries = self.api.Column(value[first:end], [self.rows[row] for row in index[first:end]])
            self.columns.append(self.model.addVar(column=entries))
        self.model.update()

    def add_rows(self, start: list[int], index: list[int], value: list[float]) -> None:
        for first, end in pairwise(start):
            terms = self.api.LinExpr(value[first:end], [self.columns[column] for column in index[first:end]])
            self.rows.append(self.model.addLConstr(terms, "=", 0))
        self.model.update()

    def set_each(self, attribute: str, at: list[int], values: list[float] | str) -> None:
        items = self.rows if attribute in ROW_ATTRIBUTES else self.columns
        self.model.setAttr(attribute, [items[index] for index in at], list(values))

    def get(self, attribute: str) -> list[float]:
        return [self.model.getAttr(attribute)]

    def get_each(self, attribute: str) -> list[float]:
        return list(self.model.getAttr(attribute, self.rows if attribute in ROW_ATTRIBUTES else self.columns))

    def optimize(self, listens: bool) -> None:
        self.model.optimize((lambda _, occasion: self.hear(occasion)) if listens else None)

    def hear(self, occasion: int) -> None:
        names = self.api.GRB.Callback
        if occasion == names.MIPSOL:
            send("point", *self.model.cbGetSolution(self.columns))
        elif occasion == names.MIP and (bound := self.model.cbGet(names.MIP_OBJBND)) > self.bound:
            self.bound = bound
            send("bound", bound)


def main() -> None:
    server = Server()
    for line in REQUESTS:
        method, *arguments = json.loads(line)
        try:
            send("done", *(getattr(server, method)(*arguments) or ()))
        except Exception as error:
            send("error", getattr(error, "errno", None) or 0, error)
    # This hands the licence back.
    server.close()


main()
