#include "survopt/models/plans/recovery/strands.hpp"

#include <map>

#include "survopt/models/plans/recovery/states.hpp"

namespace survopt {
namespace {

Service served_by(Service service, const std::vector<std::vector<Strand>>& strands) {
  std::vector<bool> is_used(service.capacities.size());
  for (const std::vector<Strand>& own : strands) {
    service.dropped.push_back(own.empty());
    for (const Strand& strand : own) {
      for (const LinkId link : strand) is_used[link] = true;
    }
  }
  for (const LinkId link : Axis<LinkId>(is_used.size())) {
    if (is_used[link]) service.used_links.push_back(link);
  }
  return service;
}

/// The depth to which so many items can be played at no cost worth speaking of.
std::size_t cheap_depth(std::size_t items) {
  constexpr double cheap_states = 1024;
  double layer = 1;
  double states = 1;
  for (std::size_t depth = 0; depth < items; ++depth) {
    layer *= static_cast<double>(items - depth) / static_cast<double>(depth + 1);
    states += layer;
    if (states > cheap_states) return depth;
  }
  return items;
}

}  // namespace

StrandRecovery::StrandRecovery(Service service, std::vector<std::vector<Strand>> strands)
    : Recovery(served_by(std::move(service), strands)),
      strands_(std::move(strands)),
      users_(this->service().capacities.size()) {
  for (std::size_t demand = 0; demand < strands_.size(); ++demand) {
    first_strand_.push_back(cut_.size());
    for (const Strand& strand : strands_[demand]) {
      for (const LinkId link : strand) users_[link].emplace_back(demand, cut_.size());
      cut_.push_back(0);
    }
  }
}

std::vector<std::size_t> StrandRecovery::strike(const Failure& failure, std::vector<Loss>& losses) {
  std::vector<std::size_t> touched;
  for (const LinkId link : failure.links) {
    const auto earlier = static_cast<std::ptrdiff_t>(touched.size());
    for (const auto& [demand, strand] : users_[link]) {
      cut_[strand] = 1;
      touched.push_back(demand);
    }
    std::ranges::inplace_merge(touched, touched.begin() + earlier);
  }
  touched.erase(std::unique(touched.begin(), touched.end()), touched.end());
  std::vector<std::size_t> competitors;
  for (const std::size_t demand : touched) {
    const std::span<std::uint8_t> cut = std::span(cut_).subspan(first_strand_[demand], strands_[demand].size());
    const Fate found = fate(demand, cut);
    if (found.kind == Fate::Kind::lost) losses.push_back({demand, found.volume});
    if (found.kind == Fate::Kind::competes) competitors.push_back(demand);
    std::ranges::fill(cut, 0);
  }
  return competitors;
}

Impact StrandRecovery::play(const Failure& failure, Need need, const Deadline& /*deadline*/) {
  Impact impact;
  const std::vector<std::size_t> competitors = strike(failure, impact.losses);
  for (const std::size_t demand : refused(competitors))
    impact.losses.push_back({demand, service().demands[demand].volume});
  if (need == Need::losses_and_loads) impact.loads = loads(competitors);
  return impact;
}

/// Links that lie on the same strands fail as one, which leaves few things to combine.
StrandRecovery::Odds StrandRecovery::odds_of(std::size_t demand, const std::vector<double>& unavailability,
                                             std::size_t depth, const Deadline& deadline) const {
  std::map<LinkId, std::vector<std::size_t>> strands_on;
  for (std::size_t strand = 0; strand < strands_[demand].size(); ++strand) {
    for (const LinkId link : strands_[demand][strand]) strands_on[link].push_back(strand);
  }
  std::map<std::vector<std::size_t>, double> bundles;
  for (auto& [link, strands] : strands_on) {
    double& chance = bundles[std::move(strands)];
    chance += (1 - chance) * unavailability[link];
  }
  std::vector<const std::vector<std::size_t>*> victims;
  std::vector<double> chances;
  for (const auto& [strands, chance] : bundles) {
    victims.push_back(&strands);
    chances.push_back(chance);
  }

  Odds odds;
  std::vector<std::uint8_t> cut(strands_[demand].size());
  const auto count = [&](std::span<const std::size_t> down, double probability) {
    std::ranges::fill(cut, 0);
    for (const std::size_t bundle : down) {
      for (const std::size_t strand : *victims[bundle]) cut[strand] = 1;
    }
    const Fate::Kind kind = fate(demand, cut).kind;
    if (kind != Fate::Kind::carried) (kind == Fate::Kind::lost ? odds.lost : odds.competes) += probability;
  };
  const Visited visited = for_each_state(chances, std::max(depth, cheap_depth(chances.size())), deadline, count);
  odds.carried = 1 - visited.left - odds.lost - odds.competes;
  if (visited.depth) odds.depth = std::min(depth, *visited.depth);
  return odds;
}

Availability StrandRecovery::availability(const std::vector<double>& unavailability, std::size_t depth,
                                          const Deadline& deadline) {
  Availability found{std::vector<Interval>(strands_.size()), depth};
  bool any_competes = false;
  for (std::size_t demand = 0; demand < strands_.size(); ++demand) {
    if (service().dropped[demand]) {
      found.demands[demand] = {0, 0};
      continue;
    }
    const Odds odds = deadline.passed() ? Odds() : odds_of(demand, unavailability, depth, deadline);
    found.demands[demand] = {odds.carried, 1 - odds.lost};
    found.depth = std::min(found.depth, odds.depth);
    any_competes |= odds.competes > 0;
  }
  // Only the states of the whole network tell who wins a competition.
  std::vector<double> competing(strands_.size());
  std::vector<double> losing(strands_.size());
  const auto compete = [&](const Failure& failure, double probability) {
    std::vector<Loss> counted_already;
    const std::vector<std::size_t> competitors = strike(failure, counted_already);
    for (const std::size_t demand : competitors) competing[demand] += probability;
    for (const std::size_t demand : refused(competitors)) losing[demand] += probability;
  };
  if (any_competes) {
    const Visited visited = for_each_outage(service().used_links, unavailability, depth, deadline, compete);
    found.depth = std::min(found.depth, visited.depth);
  }
  for (std::size_t demand = 0; demand < strands_.size(); ++demand) {
    Interval& interval = found.demands[demand];
    interval = probability_between(interval.low + (competing[demand] - losing[demand]), interval.high - losing[demand]);
  }
  return found;
}

}  // namespace survopt
