#include <doctest/doctest.h>

#include "support/layouts.hpp"
#include "support/networks.hpp"
#include "survopt/drivers/problems/layout/automatic.hpp"
#include "survopt/formulations/layout/cutset.hpp"
#include "survopt/formulations/layout/reduced_model.hpp"
#include "survopt/heuristics/layout/obstacles.hpp"

namespace survopt::test {
namespace {

template <class Builder>
class InTree : public Builder {
 public:
  using Builder::Builder;
  bool wants_branch_and_cut() const override { return true; }
};

TEST_CASE("branch-and-cut solves other lazy models than design's, also one that gains columns") {
  double nodes = 0;
  for (std::uint64_t seed = 0; seed < seed_count(40); ++seed) {
    CAPTURE(seed);
    const LayoutCase example = random_layout_case(seed, 5, 3);
    const layout::Task task(example.instance, example.options);
    if (layout::find_obstacle(task, {})) continue;
    const double optimum = cheapest_layout(example);

    InTree<layout::LazyCutset> cutset(task);
    layout::Lagrangian lagrangian(task);
    layout::PartitionPool pool(task);
    InTree<layout::ReducedModel> reduced(task, lagrangian, pool, nullptr, infinity, {});
    for (Formulation<layout::Plan>* model : std::initializer_list<Formulation<layout::Plan>*>{&cutset, &reduced}) {
      const auto search = layout::side_search(task, {}, {});
      CHECK(search->solve(*model));
      CHECK(search->status() == (optimum < infinity ? Status::optimal : Status::infeasible));
      if (optimum < infinity) CHECK(search->objective() == doctest::Approx(optimum));
      nodes += search->record().figures["nodes"];
    }
  }
  CHECK(nodes > 40);
}

/// The least whole number from -4.5 on, as a restriction or not.
class Negative : public Formulation<int> {
 public:
  explicit Negative(Coverage coverage) : coverage_(coverage) {}
  void build(milp::Model& model) override {
    number_ = model.add_variable("number", {.type = milp::Type::integer, .cost = 1, .lower = -9});
    model.add_row("least", 2 * number_ >= -9);
  }
  Coverage coverage() const override { return coverage_; }
  bool wants_branch_and_cut() const override { return true; }
  bool encode(const int& /*plan*/, milp::Point& /*point*/) const override { return false; }
  std::optional<int> decode(const milp::Point& point) const override { return std::lround(point[number_]); }

 private:
  Coverage coverage_;
  milp::Variable number_;
};

/// One thing that costs 10 and must be taken, by a fractional bound, and one that costs 5 and need not.
class Forced : public Formulation<int> {
 public:
  void build(milp::Model& model) override {
    dear_ = model.add_variable("dear", {.type = milp::Type::integer, .cost = 10, .lower = 0.9, .upper = 5});
    cheap_ = model.add_variable("cheap", {.type = milp::Type::binary, .cost = 5});
    model.add_row("either", dear_ + cheap_ >= 0.5);
  }
  bool wants_branch_and_cut() const override { return true; }
  bool encode(const int& /*plan*/, milp::Point& /*point*/) const override { return false; }
  std::optional<int> decode(const milp::Point& point) const override {
    return std::lround(point.value(10 * dear_ + 5 * cheap_));
  }

 private:
  milp::Variable dear_;
  milp::Variable cheap_;
};

TEST_CASE("branch-and-cut rounds the bounds of whole variables, and reports a point that fails the replay") {
  for (const int least : {10, 11}) {
    Search<int> search(
        {}, [&](int plan) { return plan >= least ? Verdict{.cost = 1.0 * plan} : Verdict::failed("short"); }, 5);
    search.offer(15);
    Forced model;
    CHECK(search.solve(model) == (least == 10));
    CHECK(search.bound() == 10);
    CHECK(search.record().failure.ends_with("short") == (least == 11));
  }
}

TEST_CASE("branch-and-cut takes negative values, and proves nothing from a restriction") {
  for (const Coverage coverage : {Coverage::exact, Coverage::restriction}) {
    Search<int> search({}, [](int plan) { return Verdict{.cost = 1.0 * plan}; });
    Negative model(coverage);
    search.solve(model);
    CHECK(search.objective() == -4);
    CHECK(search.bound() == (coverage == Coverage::exact ? -4 : -infinity));
  }
}

}  // namespace
}  // namespace survopt::test
