#pragma once

#include "survopt/models/plans/recovery/recovery.hpp"

namespace survopt {

/// Links that serve a demand only while all of them are up: a path, or the tree of a stream.
using Strand = std::vector<LinkId>;

/// A recovery on routes that are fixed beforehand. What becomes of a demand depends on which of its strands are cut,
/// unless it must then compete for capacity. So most availabilities come out exact, at any depth.
class StrandRecovery : public Recovery {
 public:
  /// A demand without strands is dropped. Fills in the service's `dropped` and `used_links`.
  StrandRecovery(Service service, std::vector<std::vector<Strand>> strands);

  Impact play(const Failure& failure, Need need, const Deadline& deadline) final;
  Availability availability(const std::vector<double>& unavailability, std::size_t depth,
                            const Deadline& deadline) final;

 protected:
  struct Fate {
    enum class Kind : std::uint8_t { carried, lost, competes };
    Kind kind = Kind::carried;
    /// What is lost.
    double volume = 0;
  };

  /// `cut` has an entry for each of the demand's strands. With none cut, the demand is carried.
  virtual Fate fate(std::size_t demand, std::span<const std::uint8_t> cut) const = 0;
  /// The loads while these demands compete.
  virtual std::vector<double> loads(const std::vector<std::size_t>& competitors) const = 0;
  /// Those of the competitors that get no capacity. Both lists are in order.
  virtual std::vector<std::size_t> refused(const std::vector<std::size_t>& /*competitors*/) const { return {}; }

 private:
  /// The probabilities of the fates, which may sum to less than 1.
  struct Odds {
    double carried = 0;
    double lost = 0;
    double competes = 0;
    std::optional<std::size_t> depth;
  };

  /// Adds the losses that no capacity could prevent, and returns the competitors.
  std::vector<std::size_t> strike(const Failure& failure, std::vector<Loss>& losses);
  Odds odds_of(std::size_t demand, const std::vector<double>& unavailability, std::size_t depth,
               const Deadline& deadline) const;

  std::vector<std::vector<Strand>> strands_;
  /// The strands of all demands are numbered through; each demand's start here.
  std::vector<std::size_t> first_strand_;
  /// For each link: the demands that use it, each with the number of the strand.
  std::vector<std::vector<std::pair<std::size_t, std::size_t>>> users_;
  std::vector<std::uint8_t> cut_;
};

}  // namespace survopt
