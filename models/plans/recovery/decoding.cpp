#include "survopt/models/base/text.hpp"
#include "survopt/models/plans/link_loads.hpp"
#include "survopt/models/plans/recovery/fixed_routes.hpp"
#include "survopt/models/plans/recovery/strands.hpp"

namespace survopt {
namespace {

/// Coded traffic is always sent in full, so its loads are the same in every state.
class Decoding : public StrandRecovery {
 public:
  Decoding(const Instance& instance, std::vector<std::vector<Strand>> strands, std::vector<double> loads,
           std::string manner)
      : StrandRecovery(service_of(instance, loads, std::move(manner)), std::move(strands)), loads_(std::move(loads)) {}

 private:
  static Service service_of(const Instance& instance, const std::vector<double>& loads, std::string manner) {
    Service service{.demands = instance.demands(), .manner = std::move(manner)};
    std::size_t outgrown = 0;
    for (const LinkId id : instance.network().links()) {
      const Link& link = instance.network()[id];
      service.capacities.push_back(link.capacity);
      if (link.installed && exceeds(loads[id], *link.installed)) ++outgrown;
    }
    if (outgrown > 0) {
      service.notes.push_back("the plan needs more than is installed on " + count_of(outgrown, "link") +
                              ", and is played as if that were bought");
    }
    return service;
  }
  std::vector<double> loads(const std::vector<std::size_t>& /*competitors*/) const final { return loads_; }

  std::vector<double> loads_;
};

bool bounds_delay(const delay::Options& bounds) {
  return std::min(bounds.max_delay, bounds.max_differential) < infinity;
}

class PartDecoding : public Decoding {
 public:
  PartDecoding(const Instance& instance, const coded::Plan& plan, const delay::Options& bounds)
      : Decoding(instance, paths_of(plan), coded::summed_loads(instance, plan),
                 bounds_delay(bounds) ? "at once, from any two of three parts that arrive within the delay bounds"
                                      : "at once, from any two of three parts"),
        bounds_(bounds) {
    for (const coded::Route& route : plan.routes) {
      std::vector<Stretch>& stretches = stretches_.emplace_back();
      for (std::size_t part = 0; part < route.parts.size(); ++part) {
        for (const coded::Segment& segment : route.parts[part]) {
          Stretch& stretch = stretches.emplace_back(Stretch{part, segment.size()});
          for (std::size_t side = 0; side < segment.size(); ++side) {
            for (const LinkId link : segment[side]) stretch.delays[side] += instance.network()[link].delay.value_or(0);
          }
        }
      }
    }
  }

 private:
  /// A segment. Its paths are the next of the demand's strands.
  struct Stretch {
    std::size_t part = 0;
    std::size_t sides = 1;
    std::array<double, 2> delays{};
  };

  static std::vector<std::vector<Strand>> paths_of(const coded::Plan& plan) {
    std::vector<std::vector<Strand>> paths;
    for (const coded::Route& route : plan.routes) {
      paths.emplace_back();
      for (const coded::Part& part : route.parts) {
        for (const coded::Segment& segment : part) std::ranges::copy(segment, std::back_inserter(paths.back()));
      }
    }
    return paths;
  }

  Fate fate(std::size_t demand, std::span<const std::uint8_t> cut) const override {
    std::array<double, coded::part_count> arrivals{};
    std::size_t strand = 0;
    for (const Stretch& stretch : stretches_[demand]) {
      double fastest = infinity;
      for (std::size_t side = 0; side < stretch.sides; ++side) {
        if (cut[strand++] == 0) fastest = std::min(fastest, stretch.delays[side]);
      }
      arrivals[stretch.part] += fastest;
    }
    std::ranges::sort(arrivals);
    const double latest = std::min(bounds_.max_delay, arrivals[0] + bounds_.max_differential);
    if (arrivals[1] < infinity && !exceeds(arrivals[1], latest)) return {};
    return {Fate::Kind::lost, service().demands[demand].volume};
  }

  delay::Options bounds_;
  std::vector<std::vector<Stretch>> stretches_;
};

class StreamDecoding : public Decoding {
 public:
  StreamDecoding(const Instance& instance, const coding::Plan& plan)
      : Decoding(instance, trees_of(instance, plan), stream_loads(instance.network(), plan),
                 "at once, by decoding the streams that are whole"),
        memberships_(instance.demands().size()) {
    for (const coding::Group& group : plan.groups) {
      const auto bit_of = [&](DemandId demand) {
        return 1U << static_cast<unsigned>(std::ranges::find(group.demands, demand) - group.demands.begin());
      };
      std::vector<unsigned> sums;
      for (const coding::Stream& stream : group.streams) {
        sums.push_back(0);
        for (const DemandId demand : stream.carries) sums.back() |= bit_of(demand);
      }
      for (const DemandId demand : group.demands) memberships_[demand].push_back({group.volume, bit_of(demand), sums});
    }
  }

 private:
  /// A demand's place in one group. The group's streams are the next of the demand's strands.
  struct Membership {
    double volume = 0;
    unsigned own_bit = 0;
    /// For each stream, a bit for each demand that it carries.
    std::vector<unsigned> sums;
  };

  static std::vector<std::vector<Strand>> trees_of(const Instance& instance, const coding::Plan& plan) {
    std::vector<std::vector<Strand>> trees(instance.demands().size());
    for (const coding::Group& group : plan.groups) {
      for (const DemandId demand : group.demands) {
        for (const coding::Stream& stream : group.streams) trees[demand].push_back(stream.links);
      }
    }
    return trees;
  }

  Fate fate(std::size_t demand, std::span<const std::uint8_t> cut) const override {
    Fate found;
    std::size_t strand = 0;
    for (const Membership& membership : memberships_[demand]) {
      std::array<bool, 1U << coding::largest_group> spanned{true};
      for (const unsigned sum : membership.sums) {
        if (cut[strand++] != 0) continue;
        for (unsigned known = 0; known < spanned.size(); ++known) spanned[known ^ sum] |= spanned[known];
      }
      const bool matters = membership.volume > 0 || service().demands[demand].volume == 0;
      if (matters && !spanned[membership.own_bit]) found = {Fate::Kind::lost, found.volume + membership.volume};
    }
    return found;
  }

  std::vector<std::vector<Membership>> memberships_;
};

}  // namespace

std::shared_ptr<Recovery> decoding_recovery(const Instance& instance, const coded::Plan& plan,
                                            const delay::Options& bounds) {
  return std::make_shared<PartDecoding>(instance, plan, bounds);
}

std::shared_ptr<Recovery> decoding_recovery(const Instance& instance, const coding::Plan& plan) {
  return std::make_shared<StreamDecoding>(instance, plan);
}

}  // namespace survopt
