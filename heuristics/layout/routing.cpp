#include "survopt/heuristics/layout/routing.hpp"

namespace survopt::layout {

Routing::Routing(const Task& task, bool trusts_protection)
    : task_(&task),
      trusts_protection_(trusts_protection),
      cuts_(task),
      routes_(task.shortest()),
      lost_(task.failures().size()),
      carried_(task.network().links().size()),
      has_changed_(task.failures().size()) {
  for (const LightpathId lightpath : task.lightpaths()) enter(lightpath, true);
}

void Routing::set(LightpathId lightpath, const Route& route) {
  if (route == routes_[lightpath]) return;
  enter(lightpath, false);
  routes_[lightpath] = route;
  enter(lightpath, true);
}

void Routing::enter(LightpathId lightpath, bool present) {
  const auto update = [&](std::vector<LightpathId>& members) {
    const auto place = std::ranges::lower_bound(members, lightpath);
    if (present) {
      members.insert(place, lightpath);
    } else {
      members.erase(place);
    }
  };
  const Route& route = routes_[lightpath];
  for (const Path& path : route) {
    for (const LinkId link : path) update(carried_[link]);
  }
  if (trusts_protection_ && route.size() > 1) return;
  for (const FailureId failure : task_->losses(lightpath, route)) {
    update(lost_[failure]);
    if (!has_changed_[failure]) changed_.push_back(failure);
    has_changed_[failure] = true;
  }
}

std::vector<FailureId> Routing::splitting_failures(const Deadline& deadline) {
  for (; !changed_.empty(); changed_.pop_back()) {
    if (changed_.size() % 64 == 0) deadline.check("examining the failures");
    const FailureId failure = changed_.back();
    has_changed_[failure] = false;
    if (cuts_.is_split(failure, lost_[failure])) {
      splitting_.insert(failure);
    } else {
      splitting_.erase(failure);
    }
  }
  return {splitting_.begin(), splitting_.end()};
}

std::vector<LinkId> Routing::overloaded_links() const {
  std::vector<LinkId> links;
  std::ranges::copy_if(task_->limited_links(), std::back_inserter(links),
                       [&](LinkId link) { return excess(link) > 0; });
  return links;
}

}  // namespace survopt::layout
