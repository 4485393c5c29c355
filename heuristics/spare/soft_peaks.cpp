#include "survopt/heuristics/spare/soft_peaks.hpp"

#include <utility>

namespace survopt::spare {
namespace {

/// A volume of more temperatures than this is handled in exponents, since its weights would lose all precision.
constexpr double steepest = 20;
/// Keeps a failure that was long irrelevant near enough to come back.
constexpr double lowest_offset = -12;
/// A link's weights are worked out anew when their sum drifts out of this range.
constexpr double lightest_total = 0.0001;
constexpr double heaviest_total = 1e6;

}  // namespace

SoftPeaks::SoftPeaks(const Task& task, double temperature, std::size_t more_rows)
    : links_(task.network().links().size()),
      temperature_(temperature),
      load_(links_ * (task.failures().size() + more_rows)),
      offset_(load_.size()),
      weight_(load_.size(), 1),
      level_(links_),
      total_(links_, static_cast<double>(task.failures().size() + more_rows)) {}

void SoftPeaks::update(double temperature, double rate, double fade) {
  const double per_load = 1 / (temperature_ = temperature);
  std::vector<double> highest(links_, -infinity);
  for (std::size_t row = 0; row < load_.size(); row += links_) {
    for (std::size_t link = 0; link < links_; ++link) {
      double& offset = offset_[row + link];
      offset = (1 - fade) * offset + rate * per_load * load_[row + link];
      highest[link] = std::max(highest[link], offset);
    }
  }
  std::ranges::fill(level_, -infinity);
  for (std::size_t row = 0; row < load_.size(); row += links_) {
    for (std::size_t link = 0; link < links_; ++link) {
      double& offset = offset_[row + link];
      offset = std::max(offset - highest[link], lowest_offset);
      level_[link] = std::max(level_[link], offset + per_load * load_[row + link]);
    }
  }
  std::ranges::fill(total_, 0);
  for (std::size_t row = 0; row < load_.size(); row += links_) {
    for (std::size_t link = 0; link < links_; ++link) {
      const double exponent = offset_[row + link] + per_load * load_[row + link] - level_[link];
      total_[link] += weight_[row + link] = std::exp(std::max(exponent, -300.0));
    }
  }
}

void SoftPeaks::reweigh(std::size_t link) {
  const auto exponent = [&](std::size_t entry) { return offset_[entry] + load_[entry] / temperature_; };
  level_[link] = -infinity;
  for (std::size_t entry = link; entry < load_.size(); entry += links_)
    level_[link] = std::max(level_[link], exponent(entry));
  total_[link] = 0;
  for (std::size_t entry = link; entry < load_.size(); entry += links_) {
    total_[link] += weight_[entry] = std::exp(std::max(exponent(entry) - level_[link], -300.0));
  }
}

void SoftPeaks::shift(const Flow& flow, LinkId link, double volume) {
  const double exponent = std::clamp(volume / temperature_, -steepest, steepest);
  if (exponent != last_exponent_) last_factor_ = std::exp(last_exponent_ = exponent);
  double moved = 0;
  for (const FailureId failure : flow.hit_by) {
    const std::size_t entry = failure * links_ + link;
    load_[entry] = volume < 0 ? without(load_[entry], -volume) : load_[entry] + volume;
    moved += weight_[entry];
    weight_[entry] *= last_factor_;
  }
  total_[link] += moved * (last_factor_ - 1);
  if (std::abs(exponent) == steepest || total_[link] < lightest_total || total_[link] > heaviest_total) reweigh(link);
}

void SoftPeaks::set(FailureId row, LinkId link, double load) {
  const std::size_t entry = row * links_ + link;
  load_[entry] = load;
  const double exponent = offset_[entry] + load / temperature_ - level_[link];
  const double weight = std::exp(std::clamp(exponent, -300.0, steepest));
  total_[link] += weight - std::exchange(weight_[entry], weight);
  if (total_[link] < lightest_total || total_[link] > heaviest_total) reweigh(link);
}

double SoftPeaks::peak(LinkId link) const {
  double highest = 0;
  for (std::size_t entry = link; entry < load_.size(); entry += links_) highest = std::max(highest, load_[entry]);
  return highest;
}

double SoftPeaks::share(LinkId link, const Flow& flow) const {
  double weight = 0;
  for (const FailureId failure : flow.hit_by) weight += weight_[failure * links_ + link];
  return weight / total_[link];
}

void SoftPeaks::shares(const Flow& flow, std::vector<double>& by_link) const {
  by_link.assign(links_, 0);
  for (const FailureId failure : flow.hit_by) {
    const double* row = &weight_[failure * links_];
    for (std::size_t link = 0; link < links_; ++link) by_link[link] += row[link];
  }
  for (std::size_t link = 0; link < links_; ++link) by_link[link] /= total_[link];
}

void SoftPeaks::rises(const Flow& flow, std::vector<double>& by_link) const {
  const double steps = flow.volume / temperature_;
  if (steps < steepest) {
    shares(flow, by_link);
    const double growth = std::expm1(steps);
    for (double& value : by_link) {
      const double gain = growth * value;
      value = temperature_ * (gain < 0.01 ? gain * (1 - gain / 2) : std::log(static_cast<float>(1 + gain)));
    }
    return;
  }
  by_link.assign(links_, -infinity);
  for (const FailureId failure : flow.hit_by) {
    for (std::size_t link = 0, entry = failure * links_; link < links_; ++link, ++entry) {
      by_link[link] = std::max(by_link[link], offset_[entry] + load_[entry] / temperature_);
    }
  }
  for (std::size_t link = 0; link < links_; ++link) {
    const double above = by_link[link] + steps - level_[link] - std::log(total_[link]);
    by_link[link] = temperature_ * (above > steepest ? above : std::log1p(std::exp(std::max(above, -300.0))));
  }
}

}  // namespace survopt::spare
