#include "survopt/models/network/failures.hpp"

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt {

FailureKinds FailureKinds::parse(std::string_view list) {
  FailureKinds kinds{.links = false};
  const std::vector<std::string> words = split(list, ',');
  if (words.empty()) throw InputError("--failures is empty; it takes a list of links, nodes and srlgs");
  for (const std::string& word : words) {
    if (word == "links") {
      kinds.links = true;
    } else if (word == "nodes") {
      kinds.nodes = true;
    } else if (word == "srlgs") {
      kinds.srlgs = true;
    } else {
      throw InputError("--failures takes a list of links, nodes and srlgs, not " + quote(word) +
                       suggestion(word, {"links", "nodes", "srlgs"}));
    }
  }
  return kinds;
}

Failures::Failures(const Instance& instance, FailureKinds kinds) : cutting_(instance.network().links().size()) {
  const Network& network = instance.network();
  if (kinds.srlgs && instance.srlgs().empty()) {
    throw InputError("--failures srlgs: the instance " + quote(instance.name()) + " lists no SRLG");
  }
  std::vector<std::string> names;
  const auto add = [&](const std::string& name, std::vector<LinkId> links, NodeId node = {}) {
    std::ranges::sort(links);
    links.erase(std::unique(links.begin(), links.end()), links.end());
    for (const LinkId link : links) cutting_[link].emplace_back(failures_.size());
    names.push_back(printable(name));
    failures_.push_back({names.back(), std::move(links), node});
  };
  if (kinds.links) {
    for (const LinkId link : network.links()) add("link " + network[link].id, {link});
  }
  if (kinds.nodes) {
    for (const NodeId node : network.nodes()) {
      std::vector<LinkId> links;
      for (const Step& step : network.out(node)) links.push_back(step.link);
      for (const Step& step : network.in(node)) links.push_back(step.link);
      add("node " + network[node].id, std::move(links), node);
    }
  }
  if (kinds.srlgs) {
    for (const Srlg& srlg : instance.srlgs()) add("srlg " + srlg.id, srlg.links);
  }
  ids_ = Axis<FailureId>(std::move(names));
}

}  // namespace survopt
