#include "survopt/drivers/pipeline/search.hpp"

#include <doctest/doctest.h>

#include "support/program.hpp"

namespace survopt::test {
namespace {

// A toy problem: the plan is a number, which costs itself and survives from 7 on.
Search<int> toy_search(const Context& context = {}) {
  return {
      context,
      [](int plan) { return plan >= 7 ? Verdict{.cost = static_cast<double>(plan)} : Verdict::failed("too small"); },
      1};
}

class Toy : public Formulation<int> {
 public:
  Toy(double least, double most, Coverage coverage = Coverage::exact, bool lazy = false)
      : least_(least), most_(most), coverage_(coverage), lazy_(lazy) {}

  void build(milp::Model& model) override {
    number_ = model.add_variable("number", {.type = milp::Type::integer, .cost = 1, .upper = most_});
    copy_ = model.add_variable("copy", {});
    model.add_row("least", number_ >= least_);
    model.add_row("copies", copy_ == number_);
  }
  Coverage coverage() const override { return coverage_; }
  bool is_lazy() const override { return lazy_; }
  bool separate(milp::Model& model, const milp::Point& point) override {
    if (!lazy_ || point[number_] > 6.4) return false;
    model.add_row("more", number_ >= point[number_] + 1);
    return true;
  }
  bool encode(const int& plan, milp::Point& point) const override {
    point.set(number_, plan);
    point.leave_open(copy_);
    return true;
  }
  std::optional<int> decode(const milp::Point& point) const override { return static_cast<int>(point[number_]); }

 private:
  double least_;
  double most_;
  Coverage coverage_;
  bool lazy_;
  milp::Variable number_;
  milp::Variable copy_;
};

TEST_CASE("a search keeps the best verified plan, and rounds its bound up") {
  Search<int> search = toy_search();
  CHECK(!search.offer(3).passed());
  CHECK(search.status() == Status::unknown);
  search.offer(8);
  search.offer(9);
  CHECK(*search.best() == 8);
  search.raise_bound(7 + 1e-7);
  CHECK(search.bound() == 7);
  CHECK(search.status() == Status::feasible);
  search.raise_bound(7.01);
  CHECK(search.status() == Status::optimal);
  search.offer(7);
  CHECK(search.status() == Status::feasible);
  CHECK(contains(search.record().failure, "contradicts"));
}

TEST_CASE("a gap is a gap however small the costs") {
  CHECK(relative_gap(2e-15, 1e-15) == 0.5);
  CHECK(relative_gap(0, -1e-12) == 0);
}

TEST_CASE("lazy rows are added until the point is a plan, from a completed start") {
  Search<int> search = toy_search();
  search.offer(20);
  Toy lazy(0.5, 30, Coverage::exact, true);
  CHECK(search.solve(lazy));
  CHECK(search.status() == Status::optimal);
  CHECK(search.objective() == 7);
  CHECK(search.record().start_used);

  Search<int> relaxed = toy_search({.relax = true});
  Toy again(0.5, 30, Coverage::exact, true);
  relaxed.solve(again);
  CHECK(relaxed.status() == Status::bound);
  CHECK(relaxed.bound() == 6.5);
}

TEST_CASE("a model proves only what its coverage allows") {
  const auto status = [](Toy toy, std::optional<int> plan = {}) {
    Search<int> search = toy_search();
    if (plan) search.offer(*plan);
    search.solve(toy);
    return std::pair(search.status(), search.bound());
  };
  CHECK(status({7, 6}).first == Status::infeasible);
  CHECK(status({7, 6, Coverage::restriction}).first == Status::unknown);
  CHECK(status({9, 30, Coverage::restriction}) == std::pair(Status::feasible, -infinity));
  CHECK(status({4, 30, Coverage::relaxation}, 8) == std::pair(Status::feasible, 4.0));
  CHECK(status({7, 6, Coverage::improvements}, 7) == std::pair(Status::optimal, 7.0));
  CHECK(status({9, 30, Coverage::improvements}, 7) == std::pair(Status::optimal, 7.0));
}

TEST_CASE("a wrong model gives no plan, and says so") {
  Search<int> search = toy_search();
  Toy wrong(4, 30);
  search.solve(wrong);
  CHECK(!search.best());
  CHECK(contains(search.record().failure, "fails the replay: too small"));
}

}  // namespace
}  // namespace survopt::test
