"""A formulation of `spare`: each backup is a flow of one unit, and a link's spare capacity covers every failure."""

import survopt
from survopt import total


@survopt.register("spare", "flows")
class BackupFlows(survopt.Formulation):
    def build(self, model: survopt.Model) -> None:
        task, module = self.task, self.task.options["module_size"]
        unit = module or 1
        self.spare = model.add_variables(
            "spare", task.links, cost=lambda e: unit * e.cost, upper=lambda e: e.room / unit, integer=bool(module)
        )
        self.flow = {d: model.add_variables(f"backup {d}", task.arcs, binary=True) for d in task.demands}
        for d, flow in self.flow.items():
            for v in task.nodes:
                net = total(flow[a] for a in task.arcs_out[v]) - total(flow[a] for a in task.arcs_in[v])
                model.add_row("conserves", net == (v == d.source) - (v == d.target))
        for f in task.failures:
            hit = [d for d in task.demands if f in d.hit_by]
            for e in task.links:
                load = total(d.volume * self.flow[d][a] for d in hit for a in e.arcs)
                model.add_row("covers", load <= (0 if e in f.links else unit * self.spare[e]))

    def encode(self, plan: survopt.Plan, point: survopt.Point) -> None:
        for d, backup in zip(self.task.demands, plan["paths"], strict=True):
            for a in self.task.arcs_along(d.source, backup):
                point[self.flow[d][a]] = 1
        point.leave_open(self.spare.values())

    def decode(self, point: survopt.Point) -> survopt.Plan:
        return {"paths": [self.task.path_over(point.chosen(x), d.source, d.target) for d, x in self.flow.items()]}


if __name__ == "__main__":
    print(survopt.compare("spare", "instances/five-node.yaml", time_limit=600))
