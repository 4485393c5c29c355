#include "survopt/models/plans/coding.hpp"

#include <fmt/format.h>

#include <array>
#include <map>
#include <utility>

#include "survopt/models/base/text.hpp"
#include "survopt/models/plans/link_loads.hpp"
#include "survopt/models/plans/reachability.hpp"

namespace survopt::coding {
namespace {

/// How many streams deliver each sum of a group's demands. A sum is a bit for each demand.
using Delivered = std::array<std::size_t, 1U << largest_group>;

/// The first demand of the group that no XOR of the delivered sums isolates.
std::optional<DemandId> undecodable(const Group& group, const Delivered& delivered) {
  std::array<bool, 1U << largest_group> spanned{true};
  for (std::size_t sum = 1; sum < delivered.size(); ++sum) {
    if (delivered[sum] == 0) continue;
    for (std::size_t known = 0; known < spanned.size(); ++known) spanned[known ^ sum] |= spanned[known];
  }
  for (std::size_t member = 0; member < group.demands.size(); ++member) {
    if (!spanned[1U << member]) return group.demands[member];
  }
  return std::nullopt;
}

std::string demand_name(const Instance& instance, DemandId id) {
  const Demand& demand = instance.demands()[id];
  return fmt::format("demand {} ({})", std::size_t{id}, pair_name(instance.network(), demand.from, demand.to));
}

/// Checks groups one after another. Each check returns its fault, or nothing.
class GroupCheck {
 public:
  GroupCheck(const Instance& instance, const Options& options)
      : instance_(instance),
        network_(instance.network()),
        most_(std::min(options.group_size, largest_group)),
        link_seen_(network_.links().size()),
        node_seen_(network_.nodes().size()) {}

  std::string fault(const Group& group) {
    if (std::string found = member_fault(group); !found.empty()) return found;
    Delivered delivered{};
    uses_.clear();
    for (std::size_t index = 0; index < group.streams.size(); ++index) {
      const Stream& stream = group.streams[index];
      std::size_t sum = 0;
      for (const DemandId demand : stream.carries) {
        const std::size_t member = std::ranges::find(group.demands, demand) - group.demands.begin();
        if (member == group.demands.size()) return fmt::format("stream {} carries a demand of another group", index);
        if ((sum >> member & 1U) != 0) return fmt::format("stream {} lists a demand twice", index);
        sum |= 1U << member;
      }
      if (const std::string found = tree_fault(stream, instance_.demands()[group.demands.front()].to); !found.empty())
        return fmt::format("stream {} {}", index, found);
      ++delivered[sum];
      for (const LinkId link : stream.links) uses_.emplace_back(link, sum);
    }
    return decoding_fault(group, delivered);
  }

 private:
  std::string member_fault(const Group& group) const {
    if (group.demands.empty() || group.demands.size() > most_)
      return fmt::format("it has {}, and the group size is {}", count_of(group.demands.size(), "demand"), most_);
    if (!(group.volume >= 0) || group.volume == infinity) return "its volume is negative or not finite";
    for (const DemandId demand : group.demands) {
      if (demand >= instance_.demands().size()) return "it names a demand that the instance does not have";
      if (std::ranges::count(group.demands, demand) > 1) return "it lists " + demand_name(instance_, demand) + " twice";
      if (instance_.demands()[demand].to != instance_.demands()[group.demands.front()].to)
        return "its demands have different destinations";
    }
    return {};
  }

  std::string tree_fault(const Stream& stream, NodeId destination) {
    ++stamp_;
    for (const LinkId link : stream.links) {
      if (link >= link_seen_.size()) return "uses a link that the network does not have";
      link_seen_[link] = stamp_;
    }
    reached_.assign(1, destination);
    node_seen_[destination] = stamp_;
    for (std::size_t next = 0; next < reached_.size(); ++next) {
      for (const Step& step : network_.in(reached_[next])) {
        if (link_seen_[step.link] != stamp_ || node_seen_[step.node] == stamp_) continue;
        node_seen_[step.node] = stamp_;
        reached_.push_back(step.node);
      }
    }
    if (reached_.size() != stream.links.size() + 1) return "is no tree into the destination";
    for (const DemandId demand : stream.carries) {
      if (node_seen_[instance_.demands()[demand].from] != stamp_)
        return "misses the source of " + demand_name(instance_, demand);
    }
    return {};
  }

  /// A cut anywhere in its tree spoils a stream. Links that the group does not use leave it as it is without a cut.
  std::string decoding_fault(const Group& group, const Delivered& intact) {
    if (const auto lost = undecodable(group, intact))
      return demand_name(instance_, *lost) + " cannot be decoded even without a failure";
    std::ranges::sort(uses_);
    // Most cuts take a single stream, and what is left then depends only on its sum.
    std::array<bool, 1U << largest_group> may_be_lost{};
    for (std::size_t use = 0; use < uses_.size();) {
      const auto [cut, sum] = uses_[use];
      const bool single = use + 1 == uses_.size() || uses_[use + 1].first != cut;
      Delivered left = intact;
      for (; use < uses_.size() && uses_[use].first == cut; ++use) --left[uses_[use].second];
      if (single && std::exchange(may_be_lost[sum], true)) continue;
      if (const auto lost = undecodable(group, left))
        return fmt::format("{} cannot be decoded after link {} is cut", demand_name(instance_, *lost),
                           printable(network_[cut].id));
    }
    return {};
  }

  const Instance& instance_;
  const Network& network_;
  std::size_t most_;
  std::size_t stamp_ = 0;
  std::vector<std::size_t> link_seen_;
  std::vector<std::size_t> node_seen_;
  std::vector<NodeId> reached_;
  /// The links of the group's streams, each with the sum that it carries.
  std::vector<std::pair<LinkId, std::size_t>> uses_;
};

/// Whether a directed network has two link-disjoint paths, by two augmentations.
bool has_two_paths(const Network& network, NodeId from, NodeId to) {
  std::vector<bool> used(network.links().size());
  for (int path = 0; path < 2; ++path) {
    std::vector<LinkId> via(network.nodes().size());
    std::vector<NodeId> open{from};
    for (std::size_t next = 0; next < open.size(); ++next) {
      for (const bool back : {false, true}) {
        for (const Step& step : back ? network.in(open[next]) : network.out(open[next])) {
          if (used[step.link] != back || via[step.node].valid() || step.node == from) continue;
          via[step.node] = step.link;
          open.push_back(step.node);
        }
      }
    }
    if (!via[to].valid()) return false;
    for (NodeId node = to; node != from; node = network.other_end(via[node], node)) used[via[node]].flip();
  }
  return true;
}

std::string overload(const Network& network, const Plan& plan) {
  const std::vector<double> load = stream_loads(network, plan);
  for (const LinkId link : network.links()) {
    if (exceeds(load[link], network[link].capacity))
      return fmt::format("link {} carries {}, above its capacity of {}", printable(network[link].id),
                         format_number(load[link]), format_number(network[link].capacity));
  }
  return {};
}

}  // namespace

Verdict replay_groups(const Instance& instance, const Options& options, const std::vector<Group>& groups,
                      const Deadline& deadline) {
  GroupCheck check(instance, options);
  Verdict verdict;
  for (std::size_t index = 0; index < groups.size(); ++index) {
    if (index % 256 == 255) deadline.check("replaying a plan");
    const Group& group = groups[index];
    if (const std::string fault = check.fault(group); !fault.empty())
      return Verdict::failed(fmt::format("group {}: {}", index, fault));
    for (const Stream& stream : group.streams) verdict.cost += group.volume * instance.network().cost(stream.links);
  }
  return verdict;
}

Verdict replay(const Instance& instance, const Options& options, const Plan& plan, const Deadline& deadline) {
  const Network& network = instance.network();
  Verdict verdict = replay_groups(instance, options, plan.groups, deadline);
  if (!verdict.passed()) return verdict;
  if (std::string fault = overload(network, plan); !fault.empty()) return Verdict::failed(std::move(fault));

  std::vector<std::optional<double>> carried(instance.demands().size());
  for (const Group& group : plan.groups) {
    for (const DemandId demand : group.demands) carried[demand] = carried[demand].value_or(0) + group.volume;
  }
  const std::vector<NodeId> part = bridgeless_components(network);
  const auto can_be_protected = [&](const Demand& demand) {
    return part[demand.from] == part[demand.to] &&
           (!network.directed() || has_two_paths(network, demand.from, demand.to));
  };
  for (const DemandId id : Axis<DemandId>(carried.size())) {
    const Demand& demand = instance.demands()[id];
    const bool blocked = !carried[id] && !can_be_protected(demand);
    if (!blocked &&
        !(std::abs(carried[id].value_or(0) - demand.volume) <= tolerance_of::split_volume * demand.volume)) {
      return Verdict::failed(fmt::format("{} has a volume of {}, but its groups carry {}", demand_name(instance, id),
                                         format_number(demand.volume), format_number(carried[id].value_or(0))));
    }
    verdict.count(blocked ? Status::infeasible : Status::feasible);
  }
  return verdict;
}

std::vector<NodeId> coding_nodes(const Instance& instance, const Stream& stream) {
  if (stream.carries.size() < 2) return {};
  std::map<NodeId, int> ends;
  for (const LinkId link : stream.links) {
    ++ends[instance.network()[link].from];
    ++ends[instance.network()[link].to];
  }
  for (const DemandId demand : stream.carries) ++ends[instance.demands()[demand].from];
  ++ends[instance.demands()[stream.carries.front()].to];
  std::vector<NodeId> nodes;
  for (const auto& [node, count] : ends) {
    if (count > 2) nodes.push_back(node);
  }
  return nodes;
}

}  // namespace survopt::coding
