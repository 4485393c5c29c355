#include <doctest/doctest.h>

#include <algorithm>
#include <bit>

#include "survopt/drivers/pipeline/search.hpp"
#include "survopt/models/base/random.hpp"

namespace survopt::test {
namespace {

// Bin packing: a plan is a list of bins, and a bin is a set of items with a bit for each.
using Bins = std::vector<unsigned>;

struct Items {
  std::vector<int> sizes;

  unsigned all() const { return (1U << sizes.size()) - 1; }
  static bool holds(unsigned bin, std::size_t item) { return (bin >> item & 1U) != 0; }
  bool fit(unsigned bin) const {
    int load = 0;
    for (std::size_t item = 0; item < sizes.size(); ++item) load += holds(bin, item) ? sizes[item] : 0;
    return load <= 20;
  }

  double fewest_bins() const {
    std::vector<double> best(all() + 1, infinity);
    best[0] = 0;
    for (unsigned set = 1; set <= all(); ++set) {
      for (unsigned bin = set; bin != 0; bin = (bin - 1) & set) {
        if (fit(bin)) best[set] = std::min(best[set], best[set - bin] + 1);
      }
    }
    return best.back();
  }

  Search<Bins> search(const Context& context = {}) const {
    const auto replay = [this](const Bins& bins) {
      unsigned packed = 0;
      for (const unsigned bin : bins) packed |= fit(bin) ? bin : 0;
      return packed == all() ? Verdict{.cost = static_cast<double>(bins.size())} : Verdict::failed("an item is left");
    };
    return {context, replay, 1};
  }
};

/// Starts with a bin for each item, and adds one bin a round for at most `rounds` rounds.
class Packing : public Formulation<Bins> {
 public:
  Packing(const Items& items, int rounds, bool may_complete)
      : items_(items), rounds_(rounds), may_complete_(may_complete) {}

  void build(milp::Model& model) override {
    packed_ =
        model.new_rows("packed", Axis<>(items_.sizes.size()), [](std::size_t) { return milp::Expression() >= 1; });
    for (std::size_t item = 0; item < items_.sizes.size(); ++item) add_bin(model, 1U << item);
  }
  bool generates_columns() const override { return true; }

  Priced price(milp::Model& model, double lp_value, const milp::Duals& duals, const Deadline& /*deadline*/) override {
    worth_.assign(items_.all() + 1, 0);
    for (unsigned bin = 1; bin <= items_.all(); ++bin) {
      for (std::size_t item = 0; item < items_.sizes.size() && items_.fit(bin); ++item)
        worth_[bin] += Items::holds(bin, item) ? duals[packed_(item)] : 0;
    }
    const auto best = std::ranges::max_element(worth_);
    scale_ = std::max(1.0, *best);
    const bool adds = exceeds(*best, 1) && rounds_-- > 0;
    if (adds) add_bin(model, best - worth_.begin());
    return {adds, lp_value / scale_};
  }

  bool add_columns_within(milp::Model& model, double slack, const Deadline& /*deadline*/) override {
    for (unsigned bin = 1; bin <= items_.all() && may_complete_; ++bin) {
      if (items_.fit(bin) && 1 - worth_[bin] / scale_ <= slack) add_bin(model, bin);
    }
    return may_complete_;
  }

  bool encode(const Bins& /*bins*/, milp::Point& /*point*/) const override { return false; }
  std::optional<Bins> decode(const milp::Point& point) const override {
    Bins bins;
    for (const auto& [bin, used] : used_) {
      if (point.chosen(used)) bins.push_back(bin);
    }
    return bins;
  }

 private:
  void add_bin(milp::Model& model, unsigned bin) {
    milp::Column column{{.type = milp::Type::integer, .cost = 1}};
    for (std::size_t item = 0; item < items_.sizes.size(); ++item)
      column.entries.emplace_back(packed_(item), Items::holds(bin, item) ? 1 : 0);
    used_.emplace_back(bin, model.add_column("used", column));
  }

  const Items& items_;
  int rounds_;
  bool may_complete_;
  milp::Rows<std::size_t> packed_;
  std::vector<std::pair<unsigned, milp::Variable>> used_;
  std::vector<double> worth_;
  double scale_ = 1;
};

TEST_CASE("column generation bounds the optimum however early it stops, and proves it once completed") {
  int left_open = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Items items;
    while (items.sizes.size() < 8) items.sizes.push_back(3 + static_cast<int>(random.below(11)));
    const double optimum = items.fewest_bins();
    const int rounds = seed % 3 == 0 ? 1000 : static_cast<int>(random.below(4));

    Search<Bins> partial = items.search();
    Packing restricted(items, rounds, false);
    partial.solve(restricted);
    CHECK(partial.bound() >= 1);
    CHECK(partial.bound() <= optimum);
    CHECK(partial.objective() >= optimum);
    CHECK(partial.record().failure == "");
    left_open += partial.objective() > optimum ? 1 : 0;

    Search<Bins> whole = items.search();
    Packing completed(items, rounds, true);
    CHECK(whole.solve(completed));
    CHECK(whole.status() == Status::optimal);
    CHECK(whole.objective() == optimum);
  }
  CHECK(left_open > 3);
}

TEST_CASE("a point on the columns so far that is no plan is no failure") {
  const Items items{{10, 10}};
  Search<Bins> search({}, [](const Bins&) { return Verdict::failed("needs a column that is missing"); });
  Packing packing(items, 0, false);
  CHECK(!search.solve(packing));
  CHECK(search.record().failure == "");
}

TEST_CASE("a priced relaxation gives the LP's value only once no column is missing") {
  const Items items{{10, 10, 10}};
  for (const int rounds : {0, 1000}) {
    Search<Bins> search = items.search({.relax = true});
    Packing packing(items, rounds, false);
    CHECK(search.solve(packing) == (rounds > 0));
    CHECK(search.bound() == doctest::Approx(1.5));
    CHECK(search.record().lp_bound.has_value() == (rounds > 0));
    CHECK(search.record().notes.empty() == (rounds > 0));
  }
}

}  // namespace
}  // namespace survopt::test
