#pragma once

#include "survopt/models/tasks/spare/task.hpp"

namespace survopt::spare {

/// The spare provision matrix: the backup traffic that each failure puts on each link, and what that costs.
class ProvisionMatrix {
 public:
  /// The most entries, links times failures, that a matrix may have.
  static constexpr std::size_t max_entries = 50'000'000;

  /// `room` is the spare capacity that fits on each link. Throws TooLarge past `max_entries`.
  ProvisionMatrix(const Network& network, const Failures& failures, double module_size, std::vector<double> room);
  explicit ProvisionMatrix(const Task& task);

  void add(const Flow& flow, const Path& backup);
  void remove(const Flow& flow, const Path& backup);
  void set_room(LinkId link, double room) {
    room_[link] = room;
    is_linear_ &= room == infinity;
  }

  double load(LinkId link, FailureId failure) const { return load_[failure * links_ + link]; }
  const std::vector<double>& peaks() const { return peak_; }
  /// One under which the link has its highest load.
  FailureId worst_failure(LinkId link) const;
  /// The link's highest load, in whole modules.
  double spare(LinkId link) const { return round_up(peak_[link], module_size_); }
  /// The cost of all spare capacity, plus a penalty for what does not fit that outweighs any detour.
  double cost() const;

  /// For each link, the spare capacity that it would need with the flow's backup added.
  const std::vector<double>& spare_with(const Flow& flow);
  /// For each link, what the flow's backup would add to `cost()` there; infinite for its tabu links.
  const std::vector<double>& prices(const Flow& flow);

 private:
  double cost_of(LinkId link, double spare) const;

  const Network* network_;
  const Failures* failures_;
  double module_size_;
  std::vector<double> room_;
  /// Without modules and limits, prices take a loop that compilers vectorize.
  bool is_linear_ = false;
  std::size_t links_;
  /// By failure, then link, so that pricing a flow runs along rows.
  std::vector<double> load_;
  std::vector<double> peak_;
  std::vector<double> costs_;
  double typical_cost_;
  double penalty_;
  std::vector<double> scratch_;
};

}  // namespace survopt::spare
