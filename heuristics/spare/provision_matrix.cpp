#include "survopt/heuristics/spare/provision_matrix.hpp"

#include <fmt/format.h>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/graph/lengths.hpp"
#include "survopt/models/tasks/spare/working_paths.hpp"

namespace survopt::spare {

ProvisionMatrix::ProvisionMatrix(const Network& network, const Failures& failures, double module_size,
                                 std::vector<double> room)
    : network_(&network),
      failures_(&failures),
      module_size_(module_size),
      room_(std::move(room)),
      links_(network.links().size()),
      peak_(links_),
      costs_(link_costs(network)),
      typical_cost_(typical_size(costs_)),
      penalty_(typical_cost_) {
  if (links_ * failures.size() > max_entries) {
    throw TooLarge(
        fmt::format("{} links by {} failures are more than the {} entries that this method's matrix may "
                    "have; use --method auto or raft",
                    links_, failures.size(), max_entries));
  }
  is_linear_ = module_size == 0 && std::ranges::count(room_, infinity) == std::ssize(room_);
  load_.resize(links_ * failures.size());
  for (const double cost : costs_) penalty_ += 10 * cost;
}

ProvisionMatrix::ProvisionMatrix(const Task& task)
    : ProvisionMatrix(task.network(), task.failures(), task.options().module_size, task.rooms()) {}

void ProvisionMatrix::add(const Flow& flow, const Path& backup) {
  for (const FailureId failure : flow.hit_by) {
    for (const LinkId link : backup) peak_[link] = std::max(peak_[link], load_[failure * links_ + link] += flow.volume);
  }
}

void ProvisionMatrix::remove(const Flow& flow, const Path& backup) {
  for (const LinkId link : backup) {
    bool was_peak = false;
    for (const FailureId failure : flow.hit_by) {
      double& load = load_[failure * links_ + link];
      was_peak |= load >= peak_[link];
      load = without(load, flow.volume);
    }
    if (!was_peak) continue;
    double peak = 0;
    for (std::size_t entry = link; entry < load_.size(); entry += links_) peak = std::max(peak, load_[entry]);
    peak_[link] = peak;
  }
}

FailureId ProvisionMatrix::worst_failure(LinkId link) const {
  std::size_t entry = link;
  while (load_[entry] < peak_[link]) entry += links_;
  return FailureId(entry / links_);
}

double ProvisionMatrix::cost_of(LinkId link, double spare) const {
  return costs_[link] * spare + (exceeds(spare, room_[link]) ? penalty_ * (spare - room_[link]) : 0);
}

double ProvisionMatrix::cost() const {
  double total = 0;
  for (const LinkId link : network_->links()) total += cost_of(link, spare(link));
  return total;
}

const std::vector<double>& ProvisionMatrix::spare_with(const Flow& flow) {
  scratch_ = peak_;
  for (const FailureId failure : flow.hit_by) {
    const double* row = &load_[failure * links_];
    const double volume = flow.volume;
    for (std::size_t link = 0; link < links_; ++link) scratch_[link] = std::max(scratch_[link], row[link] + volume);
  }
  if (module_size_ > 0) {
    for (double& amount : scratch_) amount = round_up(amount, module_size_);
  }
  return scratch_;
}

// Left to itself, GCC may keep the rounding out of line, which costs `ssr` 5%.
[[gnu::flatten]] const std::vector<double>& ProvisionMatrix::prices(const Flow& flow) {
  // Among paths that add equally little, the one of fewest hops leaves the most for others.
  const double per_hop = tolerance_of::tie_break * flow.volume * typical_cost_;
  spare_with(flow);
  if (is_linear_) {
    for (std::size_t link = 0; link < links_; ++link)
      scratch_[link] = costs_[link] * (scratch_[link] - peak_[link]) + per_hop;
  } else {
    for (const LinkId link : network_->links())
      scratch_[link] = std::max(0.0, cost_of(link, scratch_[link]) - cost_of(link, spare(link))) + per_hop;
  }
  forbid_links(*failures_, flow.hit_by, scratch_);
  return scratch_;
}

}  // namespace survopt::spare
