#include "survopt/drivers/problems/capacity/output.hpp"

#include "survopt/formulations/capacity/routing_lp.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/solvers/catalog.hpp"
#include "survopt/models/tasks/capacity/make_plan.hpp"

namespace survopt::capacity {
namespace {

class PlanReader {
 public:
  explicit PlanReader(const Task& task) : task_(task), network_(task.network()) {
    for (const FailureId failure : task.failures()) failures_.emplace(task[failure].name, failure);
  }

  Plan read(const Value& json, const Deadline& deadline) {
    read_purchases(json.at("links"));
    const bool is_split = task_.options().is_split();
    const std::optional<Value> routes = is_split ? json.given("routes") : json.at("routes");
    if (routes) {
      for (const Value& route : routes->items()) read_route(route);
    }
    if (is_split) route_anew(routes.has_value(), deadline);
    return std::move(plan_);
  }

 private:
  FailureId read_failure(const Value& name) const {
    const auto found = failures_.find(name.text());
    if (found == failures_.end()) name.fail(quote(name.text()) + " is not among the failures of this run");
    return found->second;
  }

  void read_purchases(const Value& links) {
    plan_.purchases.resize(network_.links().size());
    plan_.peaks.resize(network_.links().size());
    std::vector<bool> is_listed(network_.links().size());
    for (const auto& [id, entry] : links.entries()) {
      const LinkId link = read_link(network_, id);
      is_listed[link] = true;
      for (const Value& count : entry.at("modules").items()) plan_.purchases[link].modules.push_back(count.integer());
      plan_.purchases[link].added = entry.at("added").number();
      plan_.peaks[link].load = entry.at("load").number();
      if (const auto failure = entry.given("worst_failure")) plan_.peaks[link].failure = read_failure(*failure);
      const std::optional<Value> price = entry.given("price");
      if (price && plan_.purchases[link].modules.size() == task_.tariff(link).menu().size()) {
        const double due = task_.tariff(link).price(plan_.purchases[link]);
        if (exceeds(price->number(), due) || exceeds(due, price->number()))
          price->fail("what is bought here costs " + format_number(due));
      }
      const std::optional<Value> installed = entry.given("installed");
      if (installed && installed->number() != task_.tariff(link).installed())
        installed->fail("the instance has " + format_number(task_.tariff(link).installed()) +
                        " installed on this link");
    }
    for (const LinkId link : network_.links()) {
      if (!is_listed[link]) links.fail("the link " + quote(network_[link].id) + " is missing");
    }
  }

  void read_route(const Value& item) {
    const auto list = [&](std::string_view key) {
      return item.find(key) ? item.at(key).items() : std::vector<Value>();
    };
    const auto path = [&](std::string_view key) {
      return item.find(key) ? read_links(network_, item.at(key)) : Path();
    };
    Route route{read_node(network_, item.at("from")),
                read_node(network_, item.at("to")),
                item.at("volume").number(),
                read_route_status(item.at("status")),
                path("working"),
                path("backup")};
    for (const Value& name : list("exposed_to")) route.exposed_to.push_back(read_failure(name));
    std::ranges::sort(route.exposed_to);
    if (const auto reason = item.given("reason")) route.reason = reason->text();
    for (const Value& share : list("paths")) {
      nominal_.push_back({static_cast<std::uint32_t>(plan_.routes.size()), static_cast<std::uint32_t>(paths_.size()),
                          share.at("volume").number()});
      paths_.push_back(read_links(network_, share.at("links")));
    }
    plan_.routes.push_back(std::move(route));
  }

  /// Where the traffic does not fit, the replay is shown the least overload that was found.
  void route_anew(bool has_routes, const Deadline& deadline) {
    std::vector<double> capacities = capacities_of(task_, plan_);
    for (double& capacity : capacities) capacity = std::clamp(capacity, 0.0, 2 * task_.total_size());
    std::vector<double> with_noise = capacities;
    for (double& capacity : with_noise) capacity *= 1 + tolerance_of::rerouting / 2;
    Fitter fitter(task_, routing_lp(solvers::cbc()));
    if (fitter.fit(with_noise, task_.failures().size() + 1, deadline).fits && nominal_.empty())
      fitter.cheapen(capacities, deadline);
    // A routing that was cut short would fail the replay of a sound plan.
    deadline.check("routing the traffic");
    plan_.splitting = fitter.routing().splitting();
    if (nominal_.empty()) {
      Plan found = make_plan(task_, plan_.splitting);
      plan_.peaks = std::move(found.peaks);
      if (!has_routes) plan_.routes = std::move(found.routes);
      return;
    }
    for (Splitting::Share& share : nominal_) share.path += static_cast<std::uint32_t>(plan_.splitting.paths.size());
    plan_.splitting.states.front() = std::move(nominal_);
    std::ranges::move(paths_, std::back_inserter(plan_.splitting.paths));
  }

  const Task& task_;
  const Network& network_;
  std::unordered_map<std::string, FailureId> failures_;
  Plan plan_;
  std::vector<Splitting::Share> nominal_;
  std::vector<Path> paths_;
};

void write_purchases(const Task& task, const Plan& plan, JsonWriter& json) {
  for (const LinkId link : task.network().links()) {
    const Purchase& purchase = plan.purchases[link];
    json.key(task.network()[link].id).object([&] {
      json.field("installed", task.tariff(link).installed());
      json.key("modules").list(purchase.modules, [&](std::int64_t count) { json.value(count); });
      json.field("added", purchase.added).field("price", task.tariff(link).price(purchase));
      json.field("load", plan.peaks[link].load);
      if (const FailureId worst = plan.peaks[link].failure; worst.valid())
        json.field("worst_failure", task[worst].name);
    });
  }
}

}  // namespace

void write_json(const Task& task, const Plan& plan, JsonWriter& json) {
  const Network& network = task.network();
  const std::vector<std::vector<Splitting::Share>> shares = nominal_shares(plan);
  const auto write_route = [&](std::size_t index) {
    const Route& route = plan.routes[index];
    json.field("from", network[route.from].id).field("to", network[route.to].id);
    json.field("volume", route.volume).field("status", to_string(route.status));
    if (task.options().is_split()) {
      json.key("paths").list(shares[index], [&](const Splitting::Share& share) {
        json.object([&] {
          write_links(network, plan.splitting.paths[share.path], json.field("volume", share.volume).key("links"));
        });
      });
    } else {
      write_links(network, route.working, json.key("working"));
      write_links(network, route.backup, json.key("backup"));
    }
    json.key("exposed_to").list(route.exposed_to, [&](FailureId failure) { json.value(task[failure].name); });
    if (!route.reason.empty()) json.field("reason", route.reason);
  };
  json.object([&] {
    json.key("links").object([&] { write_purchases(task, plan, json); });
    json.key("routes").list(Axis<>(plan.routes.size()),
                            [&](std::size_t index) { json.object([&] { write_route(index); }); });
  });
}

Plan read_json(const Task& task, const Value& json, const Deadline& deadline) {
  return PlanReader(task).read(json, deadline);
}

}  // namespace survopt::capacity
