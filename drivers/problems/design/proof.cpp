#include "survopt/drivers/problems/design/proof.hpp"

namespace survopt::design {
namespace {

/// Up to here the route model is about as quick as the fibre model.
constexpr std::size_t few_routers = 12;
/// From here on the fibre model gives the better bound in the same time.
constexpr std::size_t many_routers = 25;
constexpr std::size_t first_breadth = 16;
/// Of router pairs times the breadth of their menus.
constexpr std::size_t most_routes = 100'000;

}  // namespace

bool Proof::advance(const Deadline& pause) {
  const Findings::Phase phase(search_, "proof");
  do {
    if (needs_model_ && !open_next_model()) return false;
    needs_model_ = work_on_model(pause.capped(handover_.remaining())) || handover_.passed();
  } while (needs_model_ && !pause.passed() && !search_.done());
  return true;
}

bool Proof::wants_fibre_model() const {
  const std::size_t nodes = task_.network().nodes().size();
  const std::size_t routers = task_.routers().size();
  for (const PairId pair : task_.pairs()) {
    if (task_.fewest(pair) > 0) return false;
  }
  const std::size_t scenarios = task_.scenarios().size();
  return !task_.options().topology_only && nodes <= 2 * routers && Task::takes(nodes, scenarios) &&
         (routers > few_routers || task_.options().max_parallel > 1 || task_.limits_wavelengths());
}

void Proof::open_model(const Task& task, std::vector<RouteMenu> menus) {
  const solvers::Adapter& solver = *search_.context().solver;
  // A solver that keeps no basis solves whole MILPs in rounds, and the flows save it rounds.
  const bool nominal_flows = !solver.keeps_basis();
  model_.emplace(task, std::move(menus), nominal_flows, solver, search_.deadline());
}

void Proof::open_fibre_model() {
  const Network& network = task_.network();
  std::vector<Demand> demands = task_.instance().demands();
  for (const NodeId node : network.nodes()) {
    if (!task_.router_at(node).valid()) demands.push_back({node, task_.node(RouterId(0)), 0});
  }
  Options options = task_.options();
  options.max_parallel = 10 * static_cast<int>(Task::max_traffic);
  const Task& fibres = fibre_task_.emplace(fibre_instance_.emplace(task_.instance().with_demands(demands)), options);

  std::vector<RouteMenu> menus(fibres.pairs().size());
  for (const LinkId link : network.links()) {
    const PairId pair = fibres.pair(fibres.router_at(network[link].from), fibres.router_at(network[link].to));
    if (fibres.wavelengths(link) >= 1) menus[pair].routes.push_back(fibres.make_route(pair, {{link}}));
  }
  open_model(fibres, std::move(menus));
  if (task_.routers().size() < many_routers)
    handover_ = search_.deadline().share(task_.options().max_parallel > 1 ? 0.6 : 0.25);
}

bool Proof::open_next_model() {
  tree_.reset();
  handover_ = search_.deadline();
  if (!model_ && wants_fibre_model()) {
    open_fibre_model();
    return true;
  }
  if (breadth_ > 0 && model_->is_exact()) return false;
  const std::size_t breadth = breadth_ == 0 ? first_breadth : 4 * breadth_;
  if (breadth * std::max(task_.pairs().size(), breadth / 64) > most_routes) return false;
  breadth_ = breadth;
  std::vector<RouteMenu> menus;
  for (const PairId pair : task_.pairs()) {
    search_.deadline().check("listing routes");
    menus.push_back(route_menu(task_, pair, breadth_));
  }
  open_model(task_, std::move(menus));
  return true;
}

bool Proof::work_on_model(const Deadline& pause) {
  if (!tree_) {
    if (!can_branch_and_cut(*model_, search_.context())) {
      // Rounds of whole MILP solves cannot pause.
      search_.solve(*model_, handover_);
      return true;
    }
    if (search_.best() && search_.context().warm_start) {
      search_.update_record([](Record& record) { record.start_used = true; });
    }
    const auto offer = [this](const milp::Point& point) { return search_.offer_point(*model_, point); };
    tree_.emplace(*model_, search_, offer, search_.deadline());
  }
  return tree_->run(pause);
}

}  // namespace survopt::design
