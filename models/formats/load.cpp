#include "survopt/models/formats/load.hpp"

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/files.hpp"
#include "survopt/models/formats/readers/readers.hpp"
#include "survopt/models/formats/readers/resolve.hpp"
#include "survopt/models/formats/readers/sites.hpp"

namespace survopt {
namespace {

using formats::Draft;
using formats::Purpose;

void tell_notes(const Draft& draft, const LoadOptions& options) {
  if (!options.on_note) return;
  for (const std::string& note : draft.notes) options.on_note(printable(draft.file) + ": " + note);
}

/// Reads a file that adds to a network, and returns what `resolve` makes of it.
auto read_addition(const std::string& path, Purpose purpose, const Network& network, std::optional<double> rate_unit,
                   const LoadOptions& options, auto resolve) {
  Draft draft(path, purpose, options.deadline, &network);
  draft.rate_unit = rate_unit;
  formats::read_any(read_bytes(path, max_instance_bytes), draft);
  auto addition = resolve(draft, network);
  tell_notes(draft, options);
  return addition;
}

/// All pairs of the nodes that send and receive traffic.
std::vector<Demand> default_demands(const Draft& draft, const Network& network, const LoadOptions& options) {
  const auto is_silent = [&](NodeId node) {
    const formats::NodeRole role = draft.nodes[node].role;
    return role == formats::NodeRole::junction ||
           (role == formats::NodeRole::external && options.external_nodes == "no-traffic");
  };
  std::vector<Demand> demands = all_pairs(network, options.traffic == Traffic::both_ways || network.directed());
  std::erase_if(demands, [&](const Demand& demand) { return is_silent(demand.from) || is_silent(demand.to); });
  return demands;
}

}  // namespace

LoadedInstance parse_instance(std::string bytes, const std::string& file, const LoadOptions& options) {
  Draft draft(file, Purpose::instance, options.deadline);
  draft.demands_replaced = !options.demands.empty();
  formats::read_any(std::move(bytes), draft);
  formats::resolve_nodes(draft);
  if (!options.sites.empty()) {
    Draft sites(options.sites, Purpose::sites, options.deadline);
    formats::read_any(read_bytes(options.sites, max_instance_bytes), sites);
    formats::place_at_sites(draft, sites);
    tell_notes(sites, options);
  }
  Instance instance = formats::resolve_instance(draft, options);
  const bool lacks_demands = options.demands.empty() && options.traffic != Traffic::none && instance.demands().empty();
  if (lacks_demands) draft.note("no demands, so one unit between all pairs");
  tell_notes(draft, options);

  const Network& network = instance.network();
  if (!options.logical.empty()) {
    instance = instance.with_logical_links(read_addition(options.logical, Purpose::logical_links, network,
                                                         draft.rate_unit, options, formats::resolve_logical_file));
  }
  if (lacks_demands || options.demands == "all-pairs") {
    instance = instance.with_demands(default_demands(draft, network, options));
  } else if (!options.demands.empty()) {
    instance = instance.with_demands(read_addition(options.demands, Purpose::demands, network, draft.rate_unit, options,
                                                   formats::resolve_demand_file));
  }
  return {std::move(instance), draft.format};
}

Instance load_instance(const std::string& path, const LoadOptions& options) {
  return parse_instance(read_bytes(path, max_instance_bytes), path, options).instance;
}

}  // namespace survopt
