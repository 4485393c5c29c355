#include "survopt/drivers/study/forecast.hpp"

#include <fmt/format.h>

namespace survopt::study {

Forecast::Tally& Forecast::tally_of(const Run& run) {
  return by_method_[run.problem + " " + describe_variant(run.option("method"), run.relaxed(), run.steering)];
}

void Forecast::expect(const Run& run) {
  for (Tally* tally : {&tally_of(run), &all_}) {
    ++tally->left;
    tally->allowance += run.time_limit();
  }
}

void Forecast::finish(const Run& run, const Outcome& outcome) {
  for (Tally* tally : {&tally_of(run), &all_}) {
    --tally->left;
    tally->allowance -= run.time_limit();
    ++tally->finished;
    tally->seconds += outcome.seconds;
  }
  if (outcome.faulty) ++failed_;
}

void Forecast::add_overhead(double seconds) {
  ++overhead_.finished;
  overhead_.seconds += seconds;
}

double Forecast::seconds_left(std::size_t jobs) const {
  double seconds = overhead_.seconds * static_cast<double>(all_.left) /
                   static_cast<double>(std::max<std::size_t>(1, overhead_.finished));
  for (const auto& [method, tally] : by_method_) {
    if (tally.left == 0) continue;
    const Tally& known = tally.finished > 0 ? tally : all_;
    const double each = known.finished > 0 ? known.seconds / static_cast<double>(known.finished) : infinity;
    seconds += std::min(tally.allowance, each * static_cast<double>(tally.left));
  }
  return seconds / static_cast<double>(std::max<std::size_t>(1, std::min(jobs, all_.left)));
}

std::string Forecast::line(std::size_t jobs) const {
  return fmt::format("{} of {} runs finished{}, {} {} left", all_.finished, all_.finished + all_.left,
                     failed_ > 0 ? fmt::format(", {} failed", failed_) : "", all_.finished > 0 ? "about" : "at most",
                     describe_duration(seconds_left(jobs)));
}

std::string describe_duration(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", std::ceil(seconds));
  return seconds < 6000 ? fmt::format("{:.0f} min", seconds / 60) : fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace survopt::study
