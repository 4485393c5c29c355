#pragma once

#include <memory>

#include "survopt/heuristics/spare/soft_peaks.hpp"

namespace survopt::spare {

/// Keeps a relaxation from spreading large flows thinly. Cut a link's spare capacity into steps at the flows' volumes.
/// A whole flow needs all steps below its volume, so each step counts with the largest part of any flow that reaches
/// it. That maximum is made soft as the peaks are, and the sum of the steps stands in them as one more row.
class Mixing {
 public:
  explicit Mixing(const Task& task);

  /// The flows that count, the largest first.
  const std::vector<FlowId>& large() const { return ranking_->flows; }
  bool counts(FlowId flow) const { return ranking_->ranks[flow] < large().size(); }
  /// The least spare capacity of the link. The steps start from it.
  double floor(LinkId link) const { return floors_[link]; }
  void raise_floor(LinkId link, double floor, SoftPeaks& peaks);

  /// For a flow that counts: puts this volume on the link.
  void shift(FlowId flow, LinkId link, double volume, SoftPeaks& peaks);
  /// The rise of the link's row for each unit of such a flow, and of that rise.
  double slope(FlowId flow, LinkId link) const { return slopes_[place(link, ranking_->ranks[flow])]; }
  double curvature(FlowId flow, LinkId link) const;
  /// Moves the offsets, as SoftPeaks::update does.
  void update(SoftPeaks& peaks);

  /// Moves the mean prices this fraction of the way to the present rows at these prices, one for each link.
  void blend(const std::vector<double>& prices, double fraction);
  /// At the mean prices: what a unit of a flow that counts pays on a link, and what the floors cost.
  double price(FlowId flow, LinkId link) const { return prices_[place(link, ranking_->ranks[flow])]; }
  double price_of_floors() const { return price_of_floors_; }

 private:
  struct Ranking {
    std::vector<FlowId> flows;
    std::vector<double> per_volume;
    /// In whole modules, and a last 0.
    std::vector<double> levels;
    std::vector<std::size_t> ranks;
  };

  std::size_t place(LinkId link, std::size_t rank) const { return (link * large().size()) + rank; }
  void restate(LinkId link, SoftPeaks& peaks);

  FailureId row_;
  std::shared_ptr<const Ranking> ranking_;
  std::vector<double> floors_;
  /// By link, then rank.
  std::vector<double> parts_;
  std::vector<double> offsets_;
  std::vector<double> weights_;
  std::vector<double> slopes_;
  std::vector<double> prices_;
  double price_of_floors_ = 0;
};

}  // namespace survopt::spare
