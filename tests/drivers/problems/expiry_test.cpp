// Time runs out at every stage of every method.

#include <doctest/doctest.h>

#include <atomic>

#include "support/networks.hpp"
#include "survopt/models/base/clock.hpp"
#include "survopt/models/formats/document.hpp"

namespace survopt::test {
namespace {

constexpr double time_limit = 1000;

/// Counts time in readings, so that the sweep reaches each stage of a run however fast the machine is.
class CountingClock : public Clock {
 public:
  enum class Ending : std::uint8_t { steady, sudden, interrupt };

  CountingClock(std::size_t readings_to_limit, Ending ending) : last_(readings_to_limit), ending_(ending) {}

  double now() override {
    const std::size_t reading = readings_++;
    if (ending_ == Ending::steady) return time_limit * static_cast<double>(reading) / static_cast<double>(last_);
    if (ending_ == Ending::interrupt && reading == last_) interrupt();
    const double crawl = static_cast<double>(reading) / 1e5;
    return ending_ == Ending::sudden && reading >= last_ ? time_limit + crawl : crawl;
  }
  bool has_ended() const { return readings_ > last_; }

 private:
  std::atomic<std::size_t> readings_{0};
  std::size_t last_;
  Ending ending_;
};

void check_cut_short(const Job& job, const Result& result, const Result& full) {
  CHECK(result.record.failure == "");
  CHECK(result.status != Status::infeasible);
  CHECK(result.verified == is_served(result.status));
  if (result.status == Status::unknown) CHECK(result.reason != "");
  if (result.bound) CHECK(*result.bound <= *full.objective * (1 + tolerance_of::optimality));
  if (result.status == Status::optimal) CHECK(*result.objective == doctest::Approx(*full.objective));
  if (result.record.models_solved == 0) CHECK(!result.record.model);
  CHECK(result.summary() != "");
  if (!result.verified) return;
  const Value saved = parse_json(result.json(), "result");
  const Verdict verdict = job.problem().verify(*result.instance, job.options(), saved.at("plan"));
  CHECK(verdict.fault == "");
  CHECK(verdict.cost == doctest::Approx(*result.objective));
}

/// Ends a run after each of the first readings of the clock, and then after ever more, until it has had enough.
void sweep_job(const Job& job, const Instance& instance, const Result& full) {
  using Ending = CountingClock::Ending;
  constexpr std::size_t most_readings = 20'000;
  const std::size_t steps_to_double = seed_count(5);
  std::size_t turn = 0;
  for (std::size_t readings = 1; readings < most_readings; readings += 1 + readings / steps_to_double) {
    const auto ending = static_cast<Ending>(turn++ % 3);
    CAPTURE(readings);
    CAPTURE(ending);
    CountingClock clock(readings, ending);
    const Result result = [&] {
      const ScopedClock driven(clock);
      return job.run(instance);
    }();
    clear_interrupt();
    check_cut_short(job, result, full);
    if (ending == Ending::sudden && !clock.has_ended()) return;
  }
}

void sweep_methods(const std::string& problem, const Instance& instance, const OptionMap& common = {}) {
  const Registry registry = Registry::standard();
  for (const MethodInfo& method : registry.find(problem)->methods()) {
    CAPTURE(method.name);
    OptionMap options = common;
    options.insert(
        {{"time-limit", std::to_string(time_limit)}, {"method", method.own_objective ? method.name : "auto"}});
    const Result full = solve(problem, instance, options);
    REQUIRE(full.status == Status::optimal);
    options["method"] = method.name;
    options["threads"] = "1";
    for (const std::string variant : {"", "no-warm-start", "relax"}) {
      if ((variant == "no-warm-start" && !method.warm_starts) || (variant == "relax" && !method.has_relaxation))
        continue;
      CAPTURE(variant);
      OptionMap varied = options;
      if (!variant.empty()) varied[variant] = "true";
      sweep_job(Job(registry, problem, varied), instance, full);
    }
  }
}

Instance busy_network(std::uint64_t seed, std::size_t nodes, std::size_t chords, std::size_t demands,
                      const std::vector<double>& volumes) {
  Random random(seed);
  const Network network = random_network(random, nodes, chords, {1, 2, 3});
  return {"busy", network, random_demands(random, network, demands, volumes)};
}

TEST_CASE("spare ends well whenever time runs out") { sweep_methods("spare", busy_network(1, 6, 4, 8, {1, 2, 7})); }

TEST_CASE("layout ends well whenever time runs out") {
  sweep_methods("layout",
                instance_of("links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: d}, {from: d, to: a},"
                            " {from: a, to: e, cost: 2}, {from: e, to: c, cost: 3}, {from: b, to: e, cost: 4}]\n"
                            "logical_links: [{from: a, to: c}, {from: c, to: b}, {from: b, to: d}, {from: d, to: a}]"),
                {{"protection", "optional"}});
}

TEST_CASE("design ends well whenever time runs out") {
  sweep_methods("design", busy_network(2, 4, 1, 5, {0.2, 0.3, 0.45}));
}

TEST_CASE("diversity ends well whenever time runs out") {
  const Instance instance = busy_network(3, 5, 4, 2, {2});
  sweep_methods("diversity", with_links(instance, [](Link& link) { link.capacity = link.id > "L6" ? 1 : 2; }));
}

TEST_CASE("delay ends well whenever time runs out") {
  sweep_methods("delay", busy_network(4, 4, 3, 2, {2}), {{"max-delay", "40"}, {"max-differential-delay", "20"}});
}

TEST_CASE("coding ends well whenever time runs out") {
  sweep_methods(
      "coding",
      instance_of("links: [{from: a, to: t, cost: 9}, {from: b, to: t, cost: 9}, {from: a, to: m},"
                  " {from: b, to: m}, {from: m, to: t, cost: 9}, {from: c, to: t, cost: 8}, {from: c, to: m}]\n"
                  "demands: [{from: a, to: t}, {from: b, to: t}, {from: c, to: t}]"),
      {{"group-size", "2"}});
}

TEST_CASE("capacity ends well whenever time runs out") {
  const Instance instance = with_links(busy_network(5, 4, 2, 3, {1, 2, 7}), [](Link& link) {
    link.routing_cost = link.cost / 10;
    link.capacity = link.id == "L1" ? 5 : infinity;
  });
  for (const std::string protection : {"shared", "reroute"})
    sweep_methods("capacity", instance, {{"protection", protection}, {"module-size", "5"}});
}

TEST_CASE("a deadline with grace outlasts an interrupt by that much") {
  struct SetClock : Clock {
    double time = 0;
    double now() override { return time; }
  } clock;
  const ScopedClock driven(clock);
  const Deadline plain = Deadline::after(10);
  const Deadline lenient = plain.with_grace(2);
  clock.time = 3;
  interrupt();
  clock.time = 4;
  CHECK(plain.passed());
  CHECK(lenient.remaining() == 1);
  CHECK(!Deadline::never().passed());
  clear_interrupt();
  CHECK(lenient.remaining() == 8);
}

}  // namespace
}  // namespace survopt::test
