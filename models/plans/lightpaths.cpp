#include "survopt/models/plans/lightpaths.hpp"

#include <fmt/format.h>

#include "survopt/models/base/text.hpp"

namespace survopt {
namespace {

std::optional<std::string> lightpath_fault(const Network& network, const Lightpath& lightpath, bool may_protect) {
  if (lightpath.from == lightpath.to) return "it joins a node to itself";
  if (lightpath.paths.empty() || lightpath.paths.size() > 2) {
    return "it has " + count_of(lightpath.paths.size(), "path") + ", not one or two";
  }
  if (lightpath.is_protected() && !may_protect) return "it is protected, which needs --protection optional";
  for (const Path& path : lightpath.paths) {
    if (const auto fault = path_fault(network, lightpath.from, lightpath.to, path))
      return "a path is broken: " + *fault;
  }
  if (!lightpath.is_protected()) return std::nullopt;
  Path both = lightpath.paths[0];
  both.insert(both.end(), lightpath.paths[1].begin(), lightpath.paths[1].end());
  std::ranges::sort(both);
  const auto shared = std::ranges::adjacent_find(both);
  if (shared != both.end()) return "its two paths share link " + quote(network[*shared].id);
  return std::nullopt;
}

}  // namespace

Verdict check_lightpaths(const Network& network, const std::vector<Lightpath>& lightpaths, bool may_protect) {
  for (const Lightpath& lightpath : lightpaths) {
    if (lightpath.from >= network.nodes().size() || lightpath.to >= network.nodes().size()) {
      return Verdict::failed("a lightpath has an end that is not a node");
    }
    if (const auto fault = lightpath_fault(network, lightpath, may_protect)) {
      return Verdict::failed(fmt::format("lightpath {}: {}", pair_name(network, lightpath.from, lightpath.to), *fault));
    }
  }
  Verdict verdict;
  const std::vector<std::size_t> used = wavelengths_used(network, lightpaths);
  for (const LinkId id : network.links()) {
    const Link& link = network[id];
    if (static_cast<double>(used[id]) > link.capacity) {
      return Verdict::failed(fmt::format("link {} carries {}, above its capacity of {}", printable(link.id),
                                         count_of(used[id], "wavelength"), format_number(link.capacity)));
    }
    verdict.cost += link.cost * static_cast<double>(used[id]);
  }
  return verdict;
}

std::vector<std::size_t> wavelengths_used(const Network& network, const std::vector<Lightpath>& lightpaths) {
  std::vector<std::size_t> used(network.links().size());
  for (const Lightpath& lightpath : lightpaths) {
    for (const Path& path : lightpath.paths) {
      for (const LinkId link : path) ++used[link];
    }
  }
  return used;
}

bool survives(const Lightpath& lightpath, const Failure& failure) {
  const auto is_cut = [&](LinkId link) { return std::ranges::binary_search(failure.links, link); };
  return std::ranges::any_of(lightpath.paths, [&](const Path& path) { return std::ranges::none_of(path, is_cut); });
}

std::vector<std::vector<LightpathId>> lost_lightpaths(const Failures& failures,
                                                      const std::vector<Lightpath>& lightpaths) {
  std::vector<std::vector<LightpathId>> lost(failures.size());
  std::vector<const Path*> last_cut(failures.size());
  for (const LightpathId id : Axis<LightpathId>(lightpaths.size())) {
    const Path* previous = nullptr;
    for (const Path& path : lightpaths[id].paths) {
      const bool is_last = &path == &lightpaths[id].paths.back();
      for (const LinkId link : path) {
        for (const FailureId failure : failures.cutting(link)) {
          const bool cut_the_others = previous == nullptr || last_cut[failure] == previous;
          if (!cut_the_others || last_cut[failure] == &path) continue;
          last_cut[failure] = &path;
          if (is_last) lost[failure].push_back(id);
        }
      }
      previous = &path;
    }
  }
  return lost;
}

}  // namespace survopt
