#include "survopt/formulations/spare/level_cover.hpp"

#include "survopt/formulations/spare/connection_rows.hpp"

namespace survopt::spare {

void LevelCover::build(milp::Model& model) {
  const Network& network = task_.network();
  chosen_ = model.add_variables("chosen", network.links(), [&](LinkId link) {
    return milp::VariableSpec{.type = milp::Type::binary, .cost = network[link].cost};
  });
}

bool LevelCover::separate(milp::Model& model, const milp::Point& point) {
  return add_connection_rows(model, point, task_, flows_, chosen_, random_);
}

bool LevelCover::encode(const LinkSet& links, milp::Point& point) const {
  for (const LinkId link : task_.network().links()) point.set(chosen_(link), links[link] ? 1 : 0);
  return true;
}

std::optional<LinkSet> LevelCover::decode(const milp::Point& point) const {
  LinkSet links;
  for (const LinkId link : task_.network().links()) links.push_back(point.chosen(chosen_(link)));
  return links;
}

}  // namespace survopt::spare
