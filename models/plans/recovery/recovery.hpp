#pragma once

/// The interface through which `assess` asks what a failure does to the traffic. A problem supplies a Recovery with
/// `ProblemOf::plan_recovery`.

#include "survopt/models/base/deadline.hpp"
#include "survopt/models/network/failures.hpp"

namespace survopt {

/// The range in which a figure lies that is not known exactly.
struct Interval {
  double low = 0;
  double high = 1;
};

/// What a failure takes of one demand.
struct Loss {
  /// A position in `Service::demands`.
  std::size_t demand = 0;
  double volume = 0;
  /// False where the recovery can choose which demands lose traffic, so that this demand might lose less or more.
  bool certain = true;
};

/// What one state of the network does to the traffic.
struct Impact {
  /// Each demand at most once, and none that is dropped.
  std::vector<Loss> losses;
  /// For each carrier link: what it would take if all traffic that has a way were sent, in its fuller direction where
  /// each has a capacity of its own. Empty where the recovery knows no loads.
  std::vector<double> loads;
  /// The link that limits the traffic, where several are equally full; may be invalid.
  LinkId bottleneck;
};

/// What a recovery carries, and on what.
struct Service {
  std::vector<Demand> demands;
  /// For each demand: whether it is lost even while nothing fails.
  std::vector<bool> dropped;
  /// The links of the instance whose failure can matter, in order.
  std::vector<LinkId> used_links;
  /// The links that have loads, where those are lightpaths; null for the instance's own. It has the same nodes.
  std::shared_ptr<const Network> carrier;
  /// For each carrier link; infinite for one without a limit.
  std::vector<double> capacities;
  /// How traffic recovers, as in "by switching to backups".
  std::string manner;
  /// What a reader must know to understand the losses and loads.
  std::vector<std::string> notes;
  /// The share of the traffic that is given up by design after a failure, and is no loss.
  double shed = 0;
};

/// For each demand, the share of the time that all of it is carried.
struct Availability {
  std::vector<Interval> demands;
  /// All states of up to this many failures are accounted for; nothing if not even the intact network is.
  std::optional<std::size_t> depth;
};

/// How a plan, or a network's routing, answers any failure, also one that it was not made for. Use it on one thread.
class Recovery {
 public:
  enum class Need : std::uint8_t { losses, losses_and_loads };

  explicit Recovery(Service service) : service_(std::move(service)) {}
  virtual ~Recovery() = default;

  const Service& service() const { return service_; }

  /// A failure without links or a node is the intact network. May throw OutOfTime.
  virtual Impact play(const Failure& failure, Need need, const Deadline& deadline) = 0;

  /// Links fail independently, each for its share of the time. The intervals hold the exact values also where the
  /// deadline comes first. By default, plays the states of up to `depth` failures and assumes nothing of the others.
  virtual Availability availability(const std::vector<double>& unavailability, std::size_t depth,
                                    const Deadline& deadline);

 private:
  Service service_;
};

}  // namespace survopt
