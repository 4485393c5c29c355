#include "survopt/drivers/problems/layout/recovery.hpp"

#include <set>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/tasks/capacity/reach.hpp"

namespace survopt {

LightpathLayer::LightpathLayer(const Network& fibres, std::vector<Lightpath> lightpaths)
    : lightpaths_(std::move(lightpaths)), on_fibre_(fibres.links().size()) {
  std::vector<Node> nodes;
  for (const NodeId node : fibres.nodes()) nodes.push_back(fibres[node]);
  std::vector<Link> links;
  for (const Lightpath& lightpath : lightpaths_) {
    for (const Path& path : lightpath.paths) {
      for (const LinkId fibre : path) on_fibre_[fibre].emplace_back(links.size());
    }
    links.push_back({"lightpath " + std::to_string(links.size() + 1), lightpath.from, lightpath.to});
  }
  network_ = std::make_shared<const Network>(std::move(nodes), std::move(links));
}

std::vector<LinkId> LightpathLayer::used_fibres() const {
  std::vector<LinkId> used;
  for (const LinkId fibre : Axis<LinkId>(on_fibre_.size())) {
    if (!on_fibre_[fibre].empty()) used.push_back(fibre);
  }
  return used;
}

std::vector<LinkId> LightpathLayer::lost_to(const Failure& failure) const {
  std::vector<LinkId> lost;
  for (const LinkId fibre : failure.links) {
    for (const LinkId lightpath : on_fibre_[fibre]) {
      if (!survives(lightpaths_[lightpath], failure)) lost.push_back(lightpath);
    }
  }
  return lost;
}

namespace layout {
namespace {

class RouterReach : public Recovery {
 public:
  RouterReach(Service service, LightpathLayer layer, std::vector<NodeId> routers)
      : Recovery(std::move(service)), layer_(std::move(layer)), routers_(std::move(routers)) {}

  Impact play(const Failure& failure, Need /*need*/, const Deadline& /*deadline*/) override {
    capacity::Reach reach(*layer_.network(), layer_.lost_to(failure));
    Impact impact;
    if (std::ranges::all_of(routers_, [&](NodeId router) { return reach.connects(routers_.front(), router); }))
      return impact;
    const std::vector<Demand>& pairs = service().demands;
    for (std::size_t pair = 0; pair < pairs.size(); ++pair) {
      if (!reach.connects(pairs[pair].from, pairs[pair].to)) impact.losses.push_back({pair, pairs[pair].volume});
    }
    return impact;
  }

 private:
  LightpathLayer layer_;
  std::vector<NodeId> routers_;
};

}  // namespace

std::shared_ptr<Recovery> recovery_of(const Network& fibres, const std::vector<Lightpath>& lightpaths) {
  std::set<NodeId> routers;
  for (const Lightpath& lightpath : lightpaths) routers.insert({lightpath.from, lightpath.to});
  constexpr std::size_t most_routers = 2000;
  if (routers.size() > most_routers)
    throw TooLarge("assess takes layouts of up to " + count_of(most_routers, "router") +
                   ", since it follows every pair");
  LightpathLayer layer(fibres, lightpaths);
  Service service{.used_links = layer.used_fibres(),
                  .manner = "by rerouting over the lightpaths that are left",
                  .notes = {"a layout carries no volumes, so each pair of routers counts as a demand of 1"}};
  for (auto first = routers.begin(); first != routers.end(); ++first) {
    for (auto second = std::next(first); second != routers.end(); ++second)
      service.demands.push_back({*first, *second});
  }
  service.dropped.resize(service.demands.size());
  return std::make_shared<RouterReach>(std::move(service), std::move(layer),
                                       std::vector<NodeId>(routers.begin(), routers.end()));
}

}  // namespace layout
}  // namespace survopt
