#include "survopt/models/plans/layout.hpp"

#include <fmt/format.h>

#include <numeric>

#include "survopt/models/base/text.hpp"

namespace survopt::layout {
namespace {

/// Sets of nodes whose latest unions can be undone.
class Islands {
 public:
  explicit Islands(std::size_t nodes) : parent_(nodes), size_(nodes, 1) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  std::size_t root(std::size_t node) const {
    while (parent_[node] != node) node = parent_[node];
    return node;
  }
  std::size_t size(std::size_t node) const { return size_[root(node)]; }
  std::size_t unions() const { return absorbed_.size(); }

  void unite(const Lightpath& lightpath) {
    std::size_t small = root(lightpath.from);
    std::size_t large = root(lightpath.to);
    if (small == large) return;
    if (size_[small] > size_[large]) std::swap(small, large);
    parent_[small] = large;
    size_[large] += size_[small];
    absorbed_.push_back(small);
  }
  void undo_to(std::size_t unions) {
    for (; absorbed_.size() > unions; absorbed_.pop_back()) {
      const std::size_t small = absorbed_.back();
      size_[parent_[small]] -= size_[small];
      parent_[small] = small;
    }
  }

 private:
  std::vector<std::size_t> parent_;
  std::vector<std::size_t> size_;
  std::vector<std::size_t> absorbed_;
};

/// Replays all failures by halving their list. A lightpath that survives a whole range of them is joined once for that
/// range, so the work grows with the plan's size and not with failures times lightpaths.
class FailureReplay {
 public:
  FailureReplay(const Network& network, const Failures& failures, const std::vector<Lightpath>& lightpaths)
      : network_(network),
        failures_(failures),
        lightpaths_(lightpaths),
        lost_(lost_lightpaths(failures, lightpaths)),
        islands_(network.nodes().size()),
        marked_in_(lightpaths.size()) {
    for (const Lightpath& lightpath : lightpaths) routers_.insert(routers_.end(), {lightpath.from, lightpath.to});
    std::ranges::sort(routers_);
    routers_.erase(std::unique(routers_.begin(), routers_.end()), routers_.end());
  }

  /// What the first failure that splits the routers does; empty if none does.
  std::string first_fault() {
    std::vector<std::size_t> all(lightpaths_.size());
    std::iota(all.begin(), all.end(), 0);
    return failures_.size() == 0 ? "" : fault_among(0, failures_.size(), all);
  }

 private:
  std::string fault_among(std::size_t first, std::size_t end, const std::vector<std::size_t>& unjoined) {
    ++ranges_;
    for (std::size_t failure = first; failure < end; ++failure) {
      for (const LightpathId lightpath : lost_[failure]) marked_in_[lightpath] = ranges_;
    }
    const std::size_t unions_before = islands_.unions();
    std::vector<std::size_t> at_risk;
    for (const std::size_t lightpath : unjoined) {
      if (marked_in_[lightpath] == ranges_) {
        at_risk.push_back(lightpath);
      } else {
        islands_.unite(lightpaths_[lightpath]);
      }
    }
    std::string fault;
    if (end - first == 1) {
      fault = fault_of(failures_[FailureId(first)]);
    } else if (islands_.unions() + 1 < routers_.size()) {
      const std::size_t middle = std::midpoint(first, end);
      fault = fault_among(first, middle, at_risk);
      if (fault.empty()) fault = fault_among(middle, end, at_risk);
    }
    islands_.undo_to(unions_before);
    return fault;
  }

  std::string fault_of(const Failure& failure) const {
    const std::size_t working = routers_.size() - (std::ranges::binary_search(routers_, failure.node) ? 1 : 0);
    if (islands_.unions() + 1 >= working) return "";
    const auto island_size = [&](NodeId router) {
      return router == failure.node ? routers_.size() : islands_.size(router);
    };
    const std::size_t smallest = islands_.root(std::ranges::min(routers_, {}, island_size));
    constexpr std::size_t most_named = 8;
    std::vector<std::string> names;
    for (const NodeId router : routers_) {
      if (islands_.root(router) == smallest && names.size() < most_named)
        names.push_back(printable(network_[router].id));
    }
    const std::size_t size = islands_.size(smallest);
    return fmt::format("the failure of {} cuts {} {}{} off from the other routers", failure.name,
                       size == 1 ? "router" : "routers", join(names),
                       size > most_named ? fmt::format(" and {} more", size - most_named) : "");
  }

  const Network& network_;
  const Failures& failures_;
  const std::vector<Lightpath>& lightpaths_;
  std::vector<std::vector<LightpathId>> lost_;
  std::vector<NodeId> routers_;
  Islands islands_;
  std::vector<std::size_t> marked_in_;
  std::size_t ranges_ = 0;
};

}  // namespace

Verdict replay(const Instance& instance, const Options& options, const Plan& plan) {
  const Network& network = instance.network();
  const std::vector<LogicalLink>& wanted = instance.logical_links();
  if (plan.lightpaths.size() != wanted.size()) {
    return Verdict::failed(fmt::format("the plan has {} for {}", count_of(plan.lightpaths.size(), "lightpath"),
                                       count_of(wanted.size(), "logical link")));
  }
  for (std::size_t index = 0; index < wanted.size(); ++index) {
    const auto [from, to] = wanted[index];
    if (plan.lightpaths[index].from == from && plan.lightpaths[index].to == to) continue;
    return Verdict::failed(
        fmt::format("lightpath {} is not the logical link {}", index + 1, pair_name(network, from, to)));
  }
  Verdict verdict = check_lightpaths(network, plan.lightpaths, options.may_protect);
  if (!verdict.passed()) return verdict;
  const Failures failures(instance, options.failures);
  verdict.fault = FailureReplay(network, failures, plan.lightpaths).first_fault();
  return verdict;
}

}  // namespace survopt::layout
