#include "survopt/drivers/pipeline/per_demand.hpp"

#include <fmt/format.h>

#include <atomic>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/parallel.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::coded {
namespace {

/// A shorter turn would go on starting up.
constexpr double shortest_turn = 0.1;
/// Replaying the plan, writing it and freeing it take about this many replays of its routes, and a time for each
/// demand, served or not.
constexpr double replays_to_write = 3;
constexpr double demands_written_in_a_second = 200'000;

/// What is known of one demand, in lengths.
struct Standing {
  Parts parts;
  double length = infinity;
  double bound = 0;
  /// What is proven without a solver; infinite if there is no route.
  double own_bound = 0;
  Status status = Status::unknown;
  std::string reason;
  std::optional<double> heuristic_length;
  std::optional<double> lp_bound;
  /// Whether its LP was solved; `bound` is then what that proves.
  bool has_relaxation = false;
  bool settled = false;
  /// Whether the last try ended before its time did.
  bool finished = false;
  /// How many later demands take its route.
  std::size_t followers = 0;
};

/// Throws OutOfTime if even a plan that serves none of the demands could not be written in time.
std::size_t count_to_plan(const Instance& instance, const Search<Plan>& search) {
  const std::size_t demands = instance.demands().size();
  const double seconds_to_write = static_cast<double>(demands) / demands_written_in_a_second / 2;
  if (seconds_to_write > 1) search.deadline().earlier_by(seconds_to_write).check("listing the demands");
  return demands;
}

/// The same route from its other end.
void turn_round(Parts& parts) {
  for (Part& part : parts) {
    std::ranges::reverse(part);
    for (Segment& segment : part) std::ranges::for_each(segment, std::ranges::reverse);
  }
}

class DemandRounds {
 public:
  DemandRounds(const Instance& instance, const RouteReplay& replay, Search<Plan>& search,
               std::vector<std::size_t> twins = {})
      : demands_(instance.demands()),
        twins_(std::move(twins)),
        replay_(replay),
        search_(search),
        deadline_(search.deadline().earlier_by(std::min(
            static_cast<double>(demands_.size()) / demands_written_in_a_second, search.deadline().remaining() / 2))),
        step_(instance.network().cost_step()),
        standings_(count_to_plan(instance, search)) {
    for (std::size_t demand = 0; demand < twins_.size(); ++demand) {
      if (follows_twin(demand)) ++standings_[twins_[demand]].followers;
    }
  }

  void run(const Stage& stage, bool relax) {
    std::vector<std::size_t> open;
    for (std::size_t demand = 0; demand < demands_.size(); ++demand) {
      Standing& standing = standings_[demand];
      if (standing.settled || follows_twin(demand)) continue;
      open.push_back(demand);
      if (!standing.parts.empty() || standing.bound > 0) starts_[demand] = standing;
      standing.finished = false;
    }
    if (open.empty()) return;
    const Findings::Phase phase(search_, stage.name);
    const std::size_t threads = std::min<std::size_t>(search_.context().threads, open.size());
    std::vector<Stage> copies(threads, stage);
    for (double turn = 0; !open.empty() && !deadline().passed();) {
      const double even_share =
          deadline().remaining() * static_cast<double>(threads) / static_cast<double>(open.size());
      turn = std::max({even_share, 2 * turn, shortest_turn});
      parallel_for(open.size(), static_cast<int>(threads), [&](std::size_t item, std::size_t worker) {
        if (const Deadline until = deadline(); !until.passed())
          take_turn(open[item], copies[worker], until.capped(turn), relax);
      });
      std::erase_if(open, [&](std::size_t demand) { return standings_[demand].finished; });
    }
    starts_.clear();
    copy_twins();
    log_standing();
  }

  /// Forgets the bounds of all demands that are not infeasible, and their routes too unless these are to be kept.
  void reopen(bool keep_routes) {
    if (!keep_routes) replay_seconds_ = 0;
    for (Standing& standing : standings_) {
      if (standing.status == Status::infeasible) continue;
      if (!keep_routes || standing.parts.empty()) {
        standing = {};
      } else {
        standing = {.parts = std::move(standing.parts),
                    .length = standing.length,
                    .status = Status::feasible,
                    .heuristic_length = standing.length};
      }
    }
  }

  void offer_plan() {
    const std::optional<double> heuristic_cost = sum_over_served(&Standing::heuristic_length);
    const std::optional<double> lp_bound = sum_over_served(&Standing::lp_bound);
    if (!search_.trusts_solver()) std::ranges::for_each(standings_, drop_solver_proofs);
    Plan plan;
    plan.routes.reserve(demands_.size());
    double bound = 0;
    for (std::size_t demand = 0; demand < demands_.size(); ++demand) {
      plan.routes.push_back(take_route(demands_[demand], standings_[demand]));
      bound += plan.routes.back().bound;
    }
    tell_notes();
    const Verdict verdict = search_.offer(std::move(plan));
    if (!verdict.passed()) throw InternalError("the plan fails the replay: " + verdict.fault);
    search_.raise_bound(bound);
    if (verdict.served == 0 && verdict.undecided > 0 && deadline().passed() && !deadline_.stopped())
      search_.explain("time ran out before any demand had a route; raise --time-limit");
    search_.update_record([&](Record& record) {
      record.heuristic_cost = heuristic_cost;
      record.lp_bound = lp_bound;
    });
  }

  void sum_relaxations() {
    tell_notes();
    double total = 0;
    std::size_t infeasible = 0;
    for (std::size_t demand = 0; demand < demands_.size(); ++demand) {
      const Standing& standing = standings_[demand];
      if (standing.status == Status::infeasible) {
        ++infeasible;
      } else if (standing.has_relaxation) {
        total += standing.bound * demands_[demand].volume / 2;
      } else {
        if (!standing.finished) search_.explain("time ran out before every demand's LP was solved; raise --time-limit");
        return;
      }
    }
    if (infeasible > 0 && infeasible == demands_.size()) {
      search_.prove_infeasible("no demand can be served");
      return;
    }
    if (infeasible > 0) {
      search_.remark("the bound leaves out " + count_of(infeasible, "infeasible demand"));
      search_.update_record([&](Record& record) { record.figures[left_out_figure] = static_cast<double>(infeasible); });
    }
    search_.raise_solver_bound(total);
    search_.update_record([&](Record& record) { record.lp_bound = total; });
  }

 private:
  Deadline deadline() const { return deadline_.earlier_by(replays_to_write * replay_seconds_.load()); }

  bool follows_twin(std::size_t demand) const { return !twins_.empty() && twins_[demand] != demand; }

  void copy_twins() {
    for (std::size_t demand = 0; demand < twins_.size(); ++demand) {
      if (!follows_twin(demand) || standings_[demand].settled) continue;
      standings_[demand] = standings_[twins_[demand]];
      if (demands_[demand].from != demands_[twins_[demand]].from) turn_round(standings_[demand].parts);
    }
  }

  void log_standing() const {
    if (!search_.context().on_log) return;
    const Record record = search_.record();
    search_.context().log(fmt::format(
        "{} of {} routed, {} settled{}", std::ranges::count_if(standings_, is_served, &Standing::status),
        count_of(demands_.size(), "demand"), std::ranges::count(standings_, true, &Standing::settled),
        record.model ? fmt::format("; the largest of {} is {}", record.models_solved, describe_size(*record.model))
                     : ""));
  }

  void tell_notes() const {
    const Record record = search_.record();
    if (!record.failure.empty()) search_.context().note(record.failure);
    for (const std::string& note : record.notes) search_.context().note(note);
  }

  void take_turn(std::size_t index, const Stage& stage, const Deadline& until, bool relax) {
    const Demand& demand = demands_[index];
    Context context = search_.context().for_part(until);
    context.relax = relax;
    double replay_seconds = infinity;
    const auto timed_replay = [&](const Parts& parts) {
      const Stopwatch watch;
      Verdict verdict = replay_(demand, parts);
      if (verdict.passed()) replay_seconds = std::min(replay_seconds, watch.seconds());
      return verdict;
    };
    // What thousands of demands have to say is said once, when the plan is offered.
    context.on_note = nullptr;
    RouteSearch alone(std::move(context), timed_replay, step_);
    if (!relax) alone.raise_bound(0);
    if (const auto start = starts_.find(index); start != starts_.end()) recall(start->second, alone);
    bool timed_out = false;
    try {
      stage.run(demand, alone);
    } catch (const OutOfTime&) {
      // What was found so far stands, and the next round goes on.
      timed_out = true;
    } catch (const InternalError& error) {
      alone.update_record([&](Record& record) { record.failure = error.what(); });
    } catch (const std::bad_alloc&) {
      alone.update_record([](Record& record) { record.failure = "out of memory"; });
    }
    Standing& standing = standings_[index];
    if (standing.parts.empty() && alone.best())
      replay_seconds_ += static_cast<double>(1 + standing.followers) * replay_seconds;
    // An earlier try may have got further than this one, and a route from either may refute the other's bound.
    recall(standing, alone);
    take_findings(alone, standing);
    standing.has_relaxation = alone.status() == Status::bound;
    if (!relax && demand.volume == 0 && is_served(standing.status)) standing.settled = true;
    standing.finished = standing.settled || standing.has_relaxation || !(timed_out || alone.deadline().passed());
  }

  /// Tells the search what is known, with each bound under its own source.
  static void recall(const Standing& standing, RouteSearch& alone) {
    if (exceeds(alone.objective(), standing.length)) alone.offer(standing.parts);
    if (standing.own_bound > 0) alone.raise_bound(standing.own_bound);
    if (standing.bound > standing.own_bound) alone.raise_solver_bound(standing.bound);
  }

  void take_findings(const RouteSearch& alone, Standing& standing) {
    if (alone.best()) {
      standing.parts = *alone.best();
      standing.length = alone.objective();
    }
    standing.bound = std::max(0.0, alone.bound());
    standing.own_bound = std::max(0.0, alone.own_bound());
    if (standing.parts.empty()) {
      standing.status = alone.status() == Status::infeasible ? Status::infeasible : Status::unknown;
      standing.settled = standing.status == Status::infeasible;
      standing.reason = alone.reason();
    } else {
      const double gap = relative_gap(standing.length, standing.bound);
      standing.status = gap == 0 ? Status::optimal : Status::feasible;
      standing.settled = gap <= search_.context().gap;
    }
    const Record part = alone.record();
    if (part.heuristic_cost) standing.heuristic_length = part.heuristic_cost;
    if (part.lp_bound) standing.lp_bound = part.lp_bound;
    if (part.models_solved > 0 || !part.failure.empty() || !part.notes.empty())
      search_.update_record([&](Record& all) { all.add_part(part); });
    if (standing.reason.empty()) standing.reason = part.failure;
  }

  static void drop_solver_proofs(Standing& standing) {
    if (standing.own_bound == infinity) return;
    standing.bound = standing.own_bound;
    if (is_served(standing.status)) {
      standing.status = relative_gap(standing.length, standing.bound) == 0 ? Status::optimal : Status::feasible;
    } else if (standing.status == Status::infeasible) {
      standing.status = Status::unknown;
      standing.reason = "the solver found no route, but is not to be believed in this run";
    }
  }

  Route take_route(const Demand& demand, Standing& standing) const {
    Route route{.from = demand.from, .to = demand.to, .status = standing.status, .parts = std::move(standing.parts)};
    if (is_served(route.status)) {
      if (demand.volume == 0) route.status = Status::optimal;
      route.bound = (route.status == Status::optimal ? standing.length : standing.bound) * demand.volume / 2;
    } else if (standing.reason.empty()) {
      route.reason = standing.finished     ? "this method found no route"
                     : deadline_.stopped() ? "interrupted"
                                           : "time ran out";
    } else {
      route.reason = std::move(standing.reason);
    }
    return route;
  }

  /// The cost that a length of each served demand adds up to; nothing if one lacks it.
  std::optional<double> sum_over_served(std::optional<double> Standing::* length) const {
    std::optional<double> total;
    for (std::size_t demand = 0; demand < demands_.size(); ++demand) {
      const Standing& standing = standings_[demand];
      if (!is_served(standing.status)) continue;
      if (!(standing.*length)) return std::nullopt;
      total = total.value_or(0) + *(standing.*length) * demands_[demand].volume / 2;
    }
    return total;
  }

  const std::vector<Demand>& demands_;
  std::vector<std::size_t> twins_;
  const RouteReplay& replay_;
  Search<Plan>& search_;
  Deadline deadline_;
  double step_;
  std::vector<Standing> standings_;
  /// What the stage before knew of the open demands.
  std::map<std::size_t, Standing> starts_;
  std::atomic<double> replay_seconds_{0};
};

class CostedBuilder : public ModelBuilder {
 public:
  CostedBuilder(std::unique_ptr<ModelBuilder> builder, double factor) : builder_(std::move(builder)), factor_(factor) {}

  void build(milp::Model& model) override {
    builder_->build(model);
    for (std::size_t column = 0; column < model.program().columns(); ++column) {
      model.set_cost(model.variable(column), factor_ * model.program().cost[column]);
    }
  }
  bool is_lazy() const override { return builder_->is_lazy(); }

 private:
  std::unique_ptr<ModelBuilder> builder_;
  double factor_;
};

}  // namespace

void plan_demands(const Instance& instance, const RouteReplay& replay, const std::vector<Stage>& stages,
                  Search<Plan>& search, std::vector<std::size_t> twins) {
  DemandRounds rounds(instance, replay, search, std::move(twins));
  for (const Stage& stage : stages) rounds.run(stage, false);
  rounds.offer_plan();
}

void sum_relaxations(const Instance& instance, const RouteReplay& replay, const Stage& screen, const Stage& lp,
                     Search<Plan>& search) {
  DemandRounds rounds(instance, replay, search);
  rounds.run(screen, false);
  rounds.reopen(false);
  rounds.run(lp, true);
  rounds.sum_relaxations();
}

void solve_models(const Instance& instance, const RouteReplay& replay, const Stage& start, const Stage& model,
                  Search<Plan>& search) {
  if (search.context().relax) {
    sum_relaxations(instance, replay, start, model, search);
    return;
  }
  DemandRounds rounds(instance, replay, search);
  rounds.run(start, false);
  rounds.reopen(search.context().warm_start);
  rounds.run(model, false);
  rounds.offer_plan();
}

std::unique_ptr<ModelBuilder> costed(std::unique_ptr<ModelBuilder> builder, const Demand& demand) {
  return std::make_unique<CostedBuilder>(std::move(builder), demand.volume / 2);
}

}  // namespace survopt::coded
