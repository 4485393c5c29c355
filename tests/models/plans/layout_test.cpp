#include <doctest/doctest.h>

#include <array>

#include "support/layouts.hpp"
#include "support/program.hpp"

namespace survopt::test {
namespace {

TEST_CASE("the layout replay agrees with a plain check of each failure") {
  std::array<int, 2> outcomes{};
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    const auto [instance, options, job] = random_layout_case(seed, 5, 5);
    Random random(seed, 1);
    layout::Routes routes;
    layout::Plan plan;
    for (const LogicalLink& ends : instance.logical_links()) {
      const std::vector<layout::Route> choices = all_routes(instance.network(), ends, options.may_protect);
      routes.push_back(choices[random.below(choices.size())]);
      plan.lightpaths.push_back({ends.from, ends.to, routes.back()});
    }
    if (!check_lightpaths(instance.network(), plan.lightpaths).passed()) continue;
    const bool expected = survives_all(instance, Failures(instance, options.failures), routes);
    CHECK(layout::replay(instance, options, plan).passed() == expected);
    ++outcomes[expected ? 1 : 0];
  }
  CHECK(std::ranges::min(outcomes) > 30);
}

TEST_CASE("the layout replay names what is wrong with a damaged plan") {
  const Instance triangle = instance_of(R"(
links: [{from: a, to: b, cost: 2}, {from: b, to: c}, {from: c, to: a, capacity: 2}]
logical_links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: a}])");
  const LinkId ab(0);
  const LinkId bc(1);
  const LinkId ca(2);
  layout::Plan plan{{{NodeId(0), NodeId(1), {{ab}}}, {NodeId(1), NodeId(2), {{bc}}}, {NodeId(2), NodeId(0), {{ca}}}}};
  layout::Options options{.may_protect = true};
  REQUIRE(layout::replay(triangle, options, plan).passed());
  CHECK(layout::replay(triangle, options, plan).cost == 4);

  const auto fails_with = [&](const std::string& fault) {
    return contains(layout::replay(triangle, options, plan).fault, fault);
  };
  const auto routed_fails_with = [&](const layout::Route& route, const std::string& fault) {
    plan.lightpaths[0].paths = route;
    return fails_with(fault);
  };
  CHECK(routed_fails_with({{ca, bc}}, "the failure of link L2 cuts router b off"));
  CHECK(routed_fails_with({}, "it has 0 paths"));
  CHECK(routed_fails_with({{ab}, {ca, bc}, {ab}}, "it has 3 paths"));
  CHECK(routed_fails_with({{ca}}, "it ends at 'c'"));
  CHECK(routed_fails_with({{LinkId(7)}}, "not in the network"));
  CHECK(routed_fails_with({{ab}, {ab}}, "share link 'L1'"));
  plan.lightpaths[1].paths = {{bc}, {ab, ca}};
  CHECK(routed_fails_with({{ab}, {ca, bc}}, "link L3 carries 3 wavelengths"));
  options.may_protect = false;
  CHECK(fails_with("needs --protection optional"));
  std::swap(plan.lightpaths[0], plan.lightpaths[2]);
  CHECK(fails_with("lightpath 1 is not the logical link a - b"));
  plan.lightpaths.pop_back();
  CHECK(fails_with("2 lightpaths for 3 logical links"));
}

}  // namespace
}  // namespace survopt::test
