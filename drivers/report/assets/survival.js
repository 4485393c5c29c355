// What `assess` found, in words. Whether a failure is survived is decided there, and never on the page.
"use strict";

/** An overload too small to show in a percentage is rounding. */
const isOverload = (utilization) => utilization >= 1.00005;

class Survival {
  constructor(network, assessment) {
    Object.assign(this, {network, assessment});
    // JSON has no infinity, which a load on a link without capacity gives.
    const read = (state) =>
      ({...state, utilization: state.utilization ?? (state.bottleneck == null ? null : Infinity)});
    this.nominal = read(assessment.nominal);
    this.failures = assessment.failures.map(
      (state) => ({
        ...network.failure(state.name, network.path(state.links), network.nodeById.get(state.node)),
        state: read(state)
      }));
    const carriers =
      (assessment.links ?? assessment.lightpaths).map((link) => [link.id, {...link, ...network.ends(link)}]);
    this.carriers = new Map(carriers);
    this.shedding = assessment.shed > 0;
    // A layout has no volumes, and promises only that routers reach each other.
    this.isLayout = assessment.plan_of === "layout";
    this.traffic = this.isLayout ? "pairs of routers" : "traffic";
  }

  /**
   * The failures in the order of `assess`. Where traffic is dropped, all may lose the same, and those that cut most
   * nodes off come first. `weightOf` decides between those that are alike.
   */
  ranked(weightOf = () => 0) {
    const keyOf = (failure) => [failure.state.lost, this.nominal.lost > 0 ? this.network.cutOff(failure).size : 0,
                                failure.state.utilization ?? 0, weightOf(failure)]
                                 .map(Math.fround);
    const keys = new Map(this.failures.map((failure) => [failure, keyOf(failure)]));
    const order = (a, b) => keys.get(b).map((figure, place) => figure - keys.get(a)[place]).find(Boolean) ?? 0;
    return [...this.failures].sort(order);
  }

  share(volume) {
    return roughPercent(volume / (this.assessment.volume || 1));
  }

  /** What a failure loses beyond the traffic that is dropped anyway. */
  extraLoss({state}) {
    return Math.fround(state.lost) > Math.fround(this.nominal.lost) ? state.lost - this.nominal.lost : 0;
  }

  bottleneckText({bottleneck, utilization}) {
    return `${this.network.linkName(this.carriers.get(bottleneck))} is at ${utilizationText(utilization)}`;
  }

  cutOffText(failure, most) {
    const names =
      [...this.network.cutOff(failure).keys()].filter((node) => node !== failure.node).map(({name}) => name);
    const more = names.length - most;
    return names.slice(0, most).join(", ") + (more > 0 ? ` and ${number(more)} more` : "");
  }

  /** The one line that says whether it survives. `advice` is for one that does not. */
  verdict(advice) {
    const {assessment: {survives, unplayed, plan_of: problem}, nominal, failures, traffic} = this;
    const of = (those, verb) =>
      `${number(those.length)} of ${countOf(failures.length, "failure")} ${verb}${those.length === 1 ? "s" : ""}`;
    const left = unplayed > 0 && `Time ran out, and ${countOf(unplayed, "more failure")} could not be played.`;
    const shedding = this.shedding &&
      `Once a lightpath is lost, the plan keeps only ${roughPercent(1 - this.assessment.shed)} of the traffic; the ` +
        "rest is shed, and is not counted as lost or down.";
    if (survives == null)
      return verdictBar(
        "partial", "Not known to survive.", `It survives ${countOf(failures.length, "failure")}.`, left);
    if (survives) {
      const each = failures.length === 1 ? "the one failure" : `each of ${countOf(failures.length, "failure")}`;
      if (shedding)
        return verdictBar("partial", "Survives in part.", `What the plan promises is kept through ${each}.`, shedding);
      const atNodes =
        failures.some(({state}) => state.at_failed_node > 0) && "Only what ends at a failed node is lost.";
      return verdictBar(
        "good", "Survives.",
        `${this.isLayout ? "The routers stay connected" : "All traffic is carried"} through ${each}.`, atNodes);
    }
    const losing = failures.filter((failure) => this.extraLoss(failure) > 0);
    const parting =
      nominal.lost > 0 && losing.length === 0 ? failures.filter((failure) => this.cutOffText(failure, 1)) : [];
    const overloading = failures.filter(({state}) => isOverload(state.utilization));
    const fullest = overloading.reduce((a, b) => (b.state.utilization > a.state.utilization ? b : a), overloading[0]);
    return verdictBar(
      "bad", "Does not survive.",
      nominal.lost > 0 &&
        `${this.share(nominal.lost)} of the ${traffic}, in ${countOf(nominal.lost_demands, "demand")}, is ${
          problem ? "dropped" : "without a way"} even with no failure.`,
      isOverload(nominal.utilization) && `Even with no failure, ${this.bottleneckText(nominal)}.`,
      parting.length > 0 && `${of(parting, "cut")} nodes off.`,
      losing.length > 0 &&
        `${of(losing, "lose")} ${nominal.lost > 0 ? "more" : traffic}, up to ${
          this.share(losing[0].state.lost)} in the failure of ${losing[0].title}.`,
      fullest && !isOverload(nominal.utilization) &&
        `${of(overloading, "overload")} a link, up to ${utilizationText(fullest.state.utilization)} in the failure of ${
          fullest.title}.`,
      shedding, left, advice);
  }

  /** With `intact`, the failure is known to make the plan shed nothing. */
  outcome(failure, intact) {
    const {state} = failure;
    const [extra, cutOff] = [this.extraLoss(failure), this.cutOffText(failure, 4)];
    const overloads = isOverload(state.utilization);
    const sheds = this.shedding && !intact;
    const dropped = this.nominal.lost > 0 &&
      (extra > 0 ? `Of that, ${number(this.nominal.lost)} is dropped even with no failure.`
                 : "All of that is dropped even with no failure.");
    let kept = state.at_failed_node > 0 ? "Nothing else is lost." : "Nothing is lost.";
    if (this.isLayout) kept = "The routers that work stay connected.";
    if (sheds) kept = "What the plan promises is kept; the rest may be shed.";
    const sentences = [
      cutOff && `It cuts off ${cutOff}.`,
      state.lost > 0 &&
        `Lost: ${this.share(state.lost)} of the ${this.traffic} (volume ${number(state.lost)} in ${
          countOf(state.lost_demands, "demand")}).`,
      dropped,
      state.at_failed_node > 0 &&
        `The ${number(state.at_failed_node)} that starts or ends at the node is lost with it.`,
      state.lost === 0 && !overloads && kept,
      overloads && `${this.bottleneckText(state)}.`,
    ];
    const ok = state.lost > 0 || overloads ? false : sheds || state.at_failed_node > 0 ? null : true;
    return {ok, text: sentences.filter(Boolean).join(" ")};
  }

  /** For the list. `otherwise` is what to say of a failure that does no harm. */
  note(failure, otherwise) {
    const {lost, utilization, bottleneck} = failure.state;
    const extra = this.extraLoss(failure);
    const cutOff = lost > 0 && shortened(this.cutOffText(failure, 1), 26);
    const harms = [
      cutOff && `cuts off ${cutOff}`,
      (extra > 0 || cutOff) && `${this.share(lost)} lost${this.nominal.lost > 0 ? " in all" : ""}`,
      isOverload(utilization) && `fills ${shortened(bottleneck, 20)} to ${utilizationText(utilization)}`
    ];
    if (harms.some(Boolean)) return {tone: "bad", text: joined(...harms)};
    return {tone: "muted", text: joined(otherwise, lost > 0 && `${this.share(lost)} lost anyway`)};
  }

  lossTile() {
    const worst = extent([this.nominal.lost, ...this.failures.map(({state}) => state.lost)])[1];
    return [this.shedding ? "worst loss of what is promised" : "worst loss", this.share(worst)];
  }

  /** Rings the nodes that a failure cuts off. */
  cutOffMarks(failure) {
    const nodes = [...this.network.cutOff(failure).keys()].filter((node) => node !== failure.node);
    return nodes.map((node) => ({node, shape: "ring", color: COLOR.red, label: "cut off"}));
  }
}

const utilizationText = (value) => (value === Infinity ? "∞" : roughPercent(value));
