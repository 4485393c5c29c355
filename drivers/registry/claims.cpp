#include "survopt/drivers/registry/claims.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/json_writer.hpp"
#include "survopt/models/formats/plan_json.hpp"

namespace survopt {
namespace {

std::optional<Status> stated_status(const Value& result) {
  const std::optional<Value> status = result.given("status");
  return status ? parse_status(status->text()) : std::nullopt;
}

std::vector<Value> routes_of(const Value& result) {
  std::vector<Value> routes;
  const std::optional<Value> plan = result.given("plan");
  if (const std::optional<Value> list = plan ? plan->given("routes") : std::nullopt) {
    for (const Value& route : list->items()) routes.push_back(route);
  }
  return routes;
}

bool is_ruled_out(const Value& route) { return stated_status(route) == Status::infeasible; }

/// A route is called infeasible only if its demand cannot be served even alone.
std::vector<Demand> ruled_out_demands(const Instance& instance, const Value& result) {
  const Network& network = instance.network();
  const std::vector<Value> routes = routes_of(result);
  std::vector<Demand> demands;
  for (std::size_t index = 0; index < routes.size(); ++index) {
    const Value& route = routes[index];
    if (!is_ruled_out(route)) continue;
    Demand& demand =
        demands.emplace_back(Demand{read_node(network, route.at("from")), read_node(network, route.at("to"))});
    const std::optional<Value> volume = route.given("volume");
    demand.volume = volume ? volume->number() : instance.demands().at(index).volume;
    // A working path is part of the claim only if the instance gives it.
    const std::optional<Value> working = route.given("working");
    const Path path = working ? read_links(network, *working) : Path();
    if (!path.empty() && std::ranges::count(instance.demands(), path, &Demand::working) > 0) demand.working = path;
  }
  return demands;
}

std::string first_served(const Result& found) {
  const Network& network = found.instance->network();
  for (const Value& route : routes_of(parse_json(found.json(), "the new search"))) {
    if (is_served(*stated_status(route)))
      return pair_name(network, read_node(network, route.at("from")), read_node(network, route.at("to")));
  }
  return "";
}

Audit audit_whole(const Job& search, const Instance& instance) {
  const Result found = search.run(instance);
  if (found.verified && found.undecided == 0)
    return {.refuted =
                "it is called infeasible, but a new search finds a plan of cost " + format_number(*found.objective)};
  const std::vector<std::string> claim{"that there is no plan"};
  return found.status == Status::infeasible ? Audit{.confirmed = claim} : Audit{.unchecked = claim};
}

}  // namespace

std::optional<std::string> overstatement(const Value& result, const Verdict& verdict) {
  const auto stated_count = [&](std::string_view key, std::size_t otherwise) {
    const std::optional<Value> count = result.given(key);
    return count ? count->number() : static_cast<double>(otherwise);
  };
  if (const double stated = stated_count("blocked", verdict.blocked());
      stated < static_cast<double>(verdict.blocked())) {
    return fmt::format("it states {} blocked, but its plan leaves {} unserved", format_number(stated),
                       count_of(verdict.blocked(), "demand"));
  }
  const std::optional<Status> status = stated_status(result);
  if (status && is_served(*status) && verdict.served == 0 && verdict.blocked() > 0)
    return fmt::format("it is called {}, but its plan serves no demand", to_string(*status));
  if (status == Status::infeasible && (verdict.served > 0 || verdict.blocked() == 0))
    return "it is called infeasible, but its own plan passes the replay";
  const bool claims_proofs = status == Status::optimal || status == Status::infeasible;
  if ((claims_proofs ? 0 : stated_count("undecided", verdict.undecided)) < static_cast<double>(verdict.undecided))
    return fmt::format("it claims more proofs than its plan has, which leaves {} undecided",
                       count_of(verdict.undecided, "demand"));
  return std::nullopt;
}

std::optional<std::string> stale_figure(const Value& result, const Verdict& verdict) {
  const double margin = tolerance_of::contradiction * std::abs(verdict.cost);
  const auto misstated = [&](std::string_view figure, const Value& stated) {
    return fmt::format("the file states {} of {}, but its plan costs {}", figure, format_number(stated.number()),
                       format_number(verdict.cost));
  };
  if (const auto stated = result.given("objective"); stated && std::abs(stated->number() - verdict.cost) > margin)
    return misstated("an objective", *stated);
  if (const auto stated = result.given("bound"); stated && stated->number() - verdict.cost > margin)
    return misstated("a lower bound", *stated);
  return std::nullopt;
}

bool claims_infeasibility(const Value& result) {
  return result.given("plan") ? std::ranges::any_of(routes_of(result), is_ruled_out)
                              : stated_status(result) == Status::infeasible;
}

Audit audit_infeasibility(const Job& search, const Instance& instance, const Value& result) {
  if (!result.given("plan")) return audit_whole(search, instance);

  const std::vector<Demand> demands = ruled_out_demands(instance, result);
  const Stopwatch watch;
  Result found = search.run(instance.with_demands(demands), {}, watch);
  std::size_t proven = found.blocked - found.undecided;
  if (!found.verified && proven < demands.size() && demands.size() > 1) {
    // They may have been in each other's way.
    std::size_t proven_alone = 0;
    for (const Demand& demand : demands) {
      if (found.verified || watch.seconds() > search.options().number("time-limit") || interrupted()) break;
      found = search.run(instance.with_demands({demand}), {}, watch);
      proven_alone += found.status == Status::infeasible ? 1 : 0;
    }
    proven = std::max(proven, proven_alone);
  }
  if (found.verified)
    return {.refuted = fmt::format("demand {} is called infeasible, but a new search serves it", first_served(found))};

  const auto claim = [](std::size_t count) { return "that " + count_of(count, "demand") + " cannot be served"; };
  Audit audit;
  if (proven > 0) audit.confirmed.push_back(claim(proven));
  if (proven < demands.size()) audit.unchecked.push_back(claim(demands.size() - proven));
  return audit;
}

}  // namespace survopt
