#include "survopt/formulations/spare/level_cover.hpp"

namespace survopt::spare {

void LevelCover::build(milp::Model& model) {
  const Network& network = task_.network();
  chosen_ = model.add_variables("chosen", network.links(), [&](LinkId link) {
    return milp::VariableSpec{.type = milp::Type::binary, .cost = network[link].cost};
  });
}

bool LevelCover::separate(milp::Model& model, const milp::Point& point) {
  std::vector<double> values;
  for (const LinkId link : task_.network().links()) values.push_back(point[chosen_(link)]);
  const std::vector<Connection> rows = find_connections(task_, flows_, values, random_);
  for (const Connection& row : rows) {
    const auto term = [&](const std::pair<LinkId, double>& of) { return of.second * chosen_(of.first); };
    model.add_row("connects", milp::sum(row.weights, term) >= row.need);
  }
  return !rows.empty();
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
