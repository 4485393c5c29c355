#pragma once

#include "survopt/models/tasks/spare/task.hpp"

namespace survopt::spare {

/// The spare provision matrix with each link's maximum replaced by a log-sum-exp. The plain maximum is flat for nearly
/// every move; this one also rewards lowering the loads that come second. Each load counts with an offset, which plays
/// the part of a Lagrange multiplier: it comes to favour the failures that set the link's capacity.
class SoftPeaks {
 public:
  /// `more_rows` follow the failures, for other loads that spare capacity must cover.
  SoftPeaks(const Task& task, double temperature, std::size_t more_rows = 0);

  std::size_t rows() const { return load_.size() / links_; }

  double temperature() const { return temperature_; }
  /// Moves each offset by `rate` times its load's distance from the link's peak, fades all offsets by the fraction
  /// `fade`, and takes the new temperature.
  void update(double temperature, double rate, double fade = 0);

  /// Puts `volume` of the flow on a link, or takes it off if negative.
  void shift(const Flow& flow, LinkId link, double volume);
  /// Gives one of the further rows a new load.
  void set(FailureId row, LinkId link, double load);
  double peak(LinkId link) const;

  /// A failure's part in a link's soft peak. The parts of a link sum to 1.
  double share(LinkId link, FailureId failure) const { return weight_[failure * links_ + link] / total_[link]; }
  /// The parts of all failures that hit the flow: the rise of the soft peak for each unit of it.
  double share(LinkId link, const Flow& flow) const;
  void shares(const Flow& flow, std::vector<double>& by_link) const;
  /// For each link, the rise of its soft peak under the whole flow.
  void rises(const Flow& flow, std::vector<double>& by_link) const;

 private:
  void reweigh(std::size_t link);

  std::size_t links_;
  double temperature_;
  // By failure, then link. Offsets are in units of the temperature.
  std::vector<double> load_;
  std::vector<double> offset_;
  std::vector<double> weight_;
  /// For each link, the exponent that has weight 1, and the sum of its weights.
  std::vector<double> level_;
  std::vector<double> total_;
  /// The last factor of `shift`, which a path uses on all its links.
  double last_exponent_ = 0;
  double last_factor_ = 1;
};

}  // namespace survopt::spare
