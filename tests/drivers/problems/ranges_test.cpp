// Figures across twelve orders of magnitude and more, against brute force.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "support/capacity_cases.hpp"
#include "support/coded_routes.hpp"
#include "support/coding_cases.hpp"
#include "support/design_cases.hpp"
#include "support/layouts.hpp"
#include "support/networks.hpp"
#include "support/optima.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/solvers/catalog.hpp"

namespace survopt::test {
namespace {

/// A solve takes over ten times as long under the sanitizers, so they get the first third of the seeds.
std::uint64_t wide_seed_count(std::uint64_t usual) {
#if defined(__SANITIZE_ADDRESS__)
  usual /= 3;
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
  usual /= 3;
#endif
#endif
  return seed_count(usual);
}

/// Draws figures in one of the ways in which real files leave the range of the papers'.
class Spread {
 public:
  explicit Spread(Random& random)
      : random_(random), kind_(random.below(4)), unit_(kind_ == 0 ? std::pow(10.0, between(-12, 12)) : 1) {}

  double operator()(double plain) {
    if (kind_ == 1 && random_.chance(0.2)) return std::pow(10.0, between(7, 15));  // as people forbid a link
    if (kind_ == 2) return plain * std::pow(10.0, between(-6, 6));
    if (kind_ == 3) return plain * (random_.chance(0.5) ? 1 : std::pow(10.0, random_.uniform(0, 12)));
    return plain * unit_;
  }

 private:
  double between(int low, int high) { return low + static_cast<int>(random_.below(high - low + 1)); }

  Random& random_;
  std::size_t kind_;
  double unit_;
};

Instance with_spread_costs(const Instance& instance, Random& random) {
  Spread spread(random);
  return with_links(instance, [&](Link& link) { link.cost = spread(link.cost); });
}

/// Runs the methods on one solver, and counts how often they prove their answer.
class Referee {
 public:
  explicit Referee(std::string problem) : problem_(std::move(problem)) {}

  void judge(const Instance& instance, double optimum, std::uint64_t seed, const OptionMap& common,
             const std::vector<std::string>& models) {
    std::vector<std::string> solvers;
    // The others take much longer to start, and these tests solve thousands of small models.
    const char* chosen = std::getenv("SURVOPT_TEST_SOLVERS");
    const std::vector<std::string> names = split(chosen != nullptr ? chosen : "cbc,glpk,highs", ',');
    for (const auto& solver : catalog_.all()) {
      if (std::ranges::count(names, solver->name()) > 0 && !solver->unavailable()) solvers.push_back(solver->name());
    }
    REQUIRE(!solvers.empty());
    const auto run = [&](OptionMap options) {
      options.insert(common.begin(), common.end());
      options.insert({{"solver", solvers[seed % solvers.size()]}, {"threads", "1"}, {"time-limit", "20"}});
      std::string words;
      for (const auto& [name, value] : options) words += fmt::format(" --{} {}", name, value);
      CAPTURE(words);
      check(solve(problem_, instance, options), optimum);
    };
    run({{"method", "auto"}});
    for (const std::string& model : models) {
      run({{"method", model}});
      run({{"method", model}, {"no-warm-start", "true"}});
      run({{"method", model}, {"relax", "true"}});
    }
  }

  double proven_share() const { return static_cast<double>(proven_) / static_cast<double>(runs_); }

 private:
  void check(const Result& result, double optimum) {
    CAPTURE(result.json());
    CAPTURE(optimum);
    const double margin = 2 * tolerance_of::optimality * optimum;
    CHECK(result.record.failure == "");
    if (result.status == Status::infeasible) CHECK(optimum == infinity);
    if (result.bound && optimum < infinity) CHECK(*result.bound <= optimum + margin);
    if (result.options.has("relax")) return;
    if (result.objective) CHECK(*result.objective >= optimum - margin);
    if (result.status == Status::optimal) CHECK(*result.objective <= optimum + margin);
    if (result.method == "auto") CHECK(result.verified == (optimum < infinity));
    ++runs_;
    proven_ += result.status == Status::optimal || result.status == Status::infeasible || optimum == infinity ? 1 : 0;
  }

  std::string problem_;
  solvers::Catalog catalog_;
  std::size_t runs_ = 0;
  std::size_t proven_ = 0;
};

TEST_CASE("spare proves nothing false on figures of any range") {
  Referee referee("spare");
  for (std::uint64_t seed = 0; seed < wide_seed_count(60); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Network network = random_network(random, 5, 2, {1, 1, 2, 2.5, 7});
    std::vector<Demand> demands = random_demands(random, network, 4, {1, 2, 1.5, 5});
    if (Spread spread(random); random.chance(0.7)) {
      for (Demand& demand : demands) demand.volume = spread(demand.volume);
    }
    const auto any_volume = [&] { return demands[random.below(demands.size())].volume; };
    Instance instance("wide", network, demands);
    if (random.chance(0.7)) instance = with_spread_costs(instance, random);
    if (random.chance(0.3)) {
      instance =
          with_links(instance, [&](Link& link) { link.capacity = random.chance(0.4) ? 2 * any_volume() : infinity; });
    }
    const double module_size = random.chance(0.3) ? 2 * any_volume() : 0;
    OptionMap options;
    if (module_size > 0) options["module-size"] = fmt::format("{}", module_size);
    const spare::Task task(instance, {.module_size = module_size});
    // Where no demand finds room for its working path, there is nothing to enumerate.
    if (replay(instance, task.options(), task.make_plan(task.fewest_hop_backups())).undecided > 0) continue;
    referee.judge(instance, cheapest_backups(task), seed, options, {"ilp"});
  }
  CHECK(referee.proven_share() > 0.8);
}

TEST_CASE("spare proves nothing false on volumes that are a sliver off whole modules") {
  Referee referee("spare");
  for (std::uint64_t seed = 0; seed < wide_seed_count(45); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Network network = random_network(random, 4, 2, {2, 3, 5, 6, 9});
    const double module_size = std::pow(10.0, 5 + random.below(4));
    const std::vector volumes{1.0, module_size / 2, module_size, module_size + 1, module_size / 2 - 1};
    const Instance instance("slivers", network, random_demands(random, network, 4, volumes));
    const double optimum = cheapest_backups({instance, {.module_size = module_size}});
    referee.judge(instance, optimum, seed, {{"module-size", fmt::format("{}", module_size)}}, {"ilp"});
  }
  CHECK(referee.proven_share() > 0.95);
}

TEST_CASE("capacity proves nothing false on figures of any range") {
  Referee referee("capacity");
  for (std::uint64_t seed = 0; seed < wide_seed_count(30); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Network network = random_network(random, 4, 2, {1, 1, 2, 2.5, 7});
    std::vector<Demand> demands = random_demands(random, network, 3, {1, 2, 1.5, 5});
    if (Spread spread(random); random.chance(0.7)) {
      for (Demand& demand : demands) demand.volume = spread(demand.volume);
    }
    CapacityCase example{{"wide", network, demands}, {{"protection", seed % 4 < 2 ? "shared" : "dedicated"}}};
    if (random.chance(0.7)) example.instance = with_spread_costs(example.instance, random);
    if (const double largest = std::ranges::max(demands, {}, &Demand::volume).volume; random.chance(0.5)) {
      example.instance = with_links(example.instance, [&](Link& link) { link.modules = {{largest, link.cost}}; });
    }
    referee.judge(example.instance, cheapest_paths(example), seed, example.options, {"ilp"});
  }
  CHECK(referee.proven_share() > 0.8);
}

TEST_CASE("layout proves nothing false on figures of any range") {
  Referee referee("layout");
  for (std::uint64_t seed = 0; seed < wide_seed_count(40); ++seed) {
    CAPTURE(seed);
    Random random(seed, 1);
    LayoutCase example = random_layout_case(seed, 5, 3);
    example.instance = with_spread_costs(example.instance, random);
    referee.judge(example.instance, cheapest_layout(example), seed, example.job,
                  {seed % 4 < 2 ? "lazy-cutset" : "flow"});
  }
  CHECK(referee.proven_share() > 0.95);
}

TEST_CASE("design proves nothing false on figures of any range") {
  Referee referee("design");
  for (std::uint64_t seed = 0; seed < wide_seed_count(24); ++seed) {
    CAPTURE(seed);
    Random random(seed, 1);
    DesignCase given = small_design_case(seed, 3);
    std::vector<Demand> demands = given.instance.demands();
    for (Demand& demand : demands) {
      const double tiny = std::pow(10.0, -random.uniform(3, 12));
      const double share = demand.volume > 0 ? *demand.surviving / demand.volume : 1;
      if (random.chance(0.3)) demand.volume = random.chance(0.5) ? tiny : 1 + (seed % 2 == 0 ? tiny : -tiny);
      demand.surviving = share * demand.volume;
    }
    given.instance = with_spread_costs(given.instance.with_demands(demands), random);
    OptionMap options = given.words("auto");
    options.erase("method");
    referee.judge(given.instance, cheapest_design(given), seed, options, {"one-stage"});
  }
  CHECK(referee.proven_share() > 0.9);
}

Instance wide_connection(Random& random, const std::vector<double>& capacities) {
  const Network network = random_network(random, 4, 3, {1, 1, 2, 2.5, 6}, random.chance(0.3));
  const Instance plain = with_links_changed(network, {NodeId(0), NodeId(1 + random.below(3)), 2}, [&](Link& link) {
    link.capacity = capacities[random.below(capacities.size())];
  });
  return with_spread_costs(plain, random);
}

TEST_CASE("diversity proves nothing false on figures of any range") {
  Referee referee("diversity");
  for (std::uint64_t seed = 0; seed < wide_seed_count(40); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = wide_connection(random, {1, 2, infinity});
    referee.judge(instance, enumerated_optimum(instance, {}), seed, {}, {"ilp"});
  }
  CHECK(referee.proven_share() > 0.95);
}

TEST_CASE("delay proves nothing false on figures of any range") {
  Referee referee("delay");
  for (std::uint64_t seed = 0; seed < wide_seed_count(30); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const double unit = std::ldexp(1.0, static_cast<int>(random.below(60)) - 30);
    const bool has_slow_links = random.chance(0.3);
    // Where costs differ in their last digits only, the cheapest island is not well defined, so they stay whole here.
    const Network network = random_network(random, 4, 3, {1, 2, 3, 5, 8, seed % 2 == 0 ? 1e12 : 13});
    const Instance instance = with_links_changed(network, {NodeId(0), NodeId(1 + random.below(3)), 2}, [&](Link& link) {
      link.cost += static_cast<double>(random.below(64));
      link.delay = *link.delay * unit * (has_slow_links && random.chance(0.15) ? 0x1p24 : 1);
    });
    delay::Options bounds;
    (seed % 4 < 2 ? bounds.max_delay : bounds.max_differential) = unit * static_cast<double>(6 + random.below(14));
    const OptionMap options{{bounds.max_delay < infinity ? "max-delay" : "max-differential-delay",
                             fmt::format("{}", std::min(bounds.max_delay, bounds.max_differential))}};
    referee.judge(instance, enumerated_delay_optimum(instance, bounds), seed, options, {"ilp"});
  }
  CHECK(referee.proven_share() > 0.9);
}

TEST_CASE("coding proves nothing false on figures of any range") {
  Referee referee("coding");
  for (std::uint64_t seed = 0; seed < wide_seed_count(12); ++seed) {
    CAPTURE(seed);
    Random random(seed, 1);
    const double volume = Spread(random)(2.5);
    const Instance instance = with_spread_costs(small_coding_instance(seed, 3, {volume}), random);
    referee.judge(instance, volume * CodingBruteForce(instance).optimum(7, 3), seed, {}, {"ilp"});
  }
  CHECK(referee.proven_share() > 0.9);
}

}  // namespace
}  // namespace survopt::test
