#include "survopt/models/plans/recovery/states.hpp"

#include "survopt/models/base/errors.hpp"

namespace survopt {
namespace {

/// Works with logarithms, since a product of many odds can overflow while the probability is an ordinary number.
class StateWalk {
 public:
  StateWalk(std::span<const double> chances, const Deadline& deadline, const StateVisitor& visit)
      : deadline_(deadline), visit_(visit) {
    for (std::size_t item = 0; item < chances.size(); ++item) {
      if (chances[item] >= 1) {
        down_.push_back(item);
      } else if (chances[item] > 0) {
        all_up_ += std::log1p(-chances[item]);
        odds_.emplace_back(item, std::log(chances[item]) - std::log1p(-chances[item]));
      }
    }
  }

  Visited run(std::size_t depth) {
    Visited visited;
    for (std::size_t failures = 0; failures <= std::min(depth, odds_.size()); ++failures) {
      // Small terms that are added to nearly 1 one by one would each be rounded.
      layer_ = 0;
      try {
        choose(failures, 0, all_up_);
      } catch (const OutOfTime&) {
        visited.left = std::max(0.0, visited.left - layer_);
        return visited;
      }
      visited = {std::max(0.0, visited.left - layer_), failures};
    }
    return {depth >= odds_.size() ? 0 : visited.left, depth};
  }

 private:
  void choose(std::size_t more, std::size_t first, double logarithm) {
    if (more == 0) {
      deadline_.check("playing failures");
      const double probability = std::exp(logarithm);
      visit_(down_, probability);
      layer_ += probability;
      return;
    }
    for (std::size_t next = first; next + more <= odds_.size(); ++next) {
      down_.push_back(odds_[next].first);
      choose(more - 1, next + 1, logarithm + odds_[next].second);
      down_.pop_back();
    }
  }

  const Deadline& deadline_;
  const StateVisitor& visit_;
  std::vector<std::pair<std::size_t, double>> odds_;
  std::vector<std::size_t> down_;
  double all_up_ = 0;
  double layer_ = 0;
};

}  // namespace

Visited for_each_state(std::span<const double> chances, std::size_t depth, const Deadline& deadline,
                       const StateVisitor& visit) {
  return StateWalk(chances, deadline, visit).run(depth);
}

Visited for_each_outage(const std::vector<LinkId>& links, const std::vector<double>& unavailability, std::size_t depth,
                        const Deadline& deadline, const std::function<void(const Failure&, double)>& visit) {
  std::vector<double> chances;
  chances.reserve(links.size());
  for (const LinkId link : links) chances.push_back(unavailability[link]);
  Failure failure;
  return for_each_state(chances, depth, deadline, [&](std::span<const std::size_t> down, double probability) {
    failure.links.clear();
    for (const std::size_t item : down) failure.links.push_back(links[item]);
    std::ranges::sort(failure.links);
    visit(failure, probability);
  });
}

}  // namespace survopt
