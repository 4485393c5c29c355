#include <map>

#include "survopt/models/solvers/builtin.hpp"
#include "survopt/models/solvers/gurobi_installation.hpp"

namespace survopt::solvers {
namespace {

constexpr double gurobi_infinity = 1e100;
constexpr int gurobi_infeasible_or_unbounded = 4;

Termination gurobi_termination(int status) {
  switch (status) {
    case 2:
      return Termination::optimal;
    case 3:
      return Termination::infeasible;
    case gurobi_infeasible_or_unbounded:
    case 5:
      return Termination::unbounded;
    case 9:  // the time limit
      return Termination::limit;
    default:
      return Termination::failed;
  }
}

/// A Gurobi row has one bound. A row with two is therefore set equal to a column of its own that has those bounds.
class GurobiEngine : public LpEngine {
 public:
  explicit GurobiEngine(int threads = 1) {
    model_->set_parameter("Threads", threads);
    model_->set_parameter("FeasibilityTol", tolerance_of::simplex);
    model_->set_parameter("OptimalityTol", tolerance_of::simplex);
  }

  bool extends_rows() const override { return true; }
  void speak() override { model_->set_parameter("OutputFlag", 1); }

  Answer solve(const milp::Program& program, const Deadline& deadline) override {
    update(program);
    Answer answer = run(program, deadline, nullptr);
    if (answer.termination != Termination::optimal) return answer;
    answer.values = own_values(model_->numbers("X", all_columns()));
    if (program.rows() > 0) answer.duals = model_->numbers("Pi", static_cast<int>(program.rows()));
    return answer;
  }

  Answer solve_integer(const milp::Program& program, const Request& request, Reporter& reporter) {
    update(program);
    std::string types;
    for (const char integer : program.integer) types += integer != 0 ? 'I' : 'C';
    model_->set_letters("VType", position_, types);
    model_->set_integers("BranchPriority", position_, program.priority);
    if (!request.start.empty()) set_start(program, request.start);
    model_->set_parameter("MIPGap", request.relative_gap);
    model_->set_parameter("MIPGapAbs", request.absolute_gap);
    model_->set_parameter("IntFeasTol", tolerance_of::simplex);
    model_->set_parameter("Seed", static_cast<double>(request.seed % 1'000'000'000));
    if (request.effort == Effort::branch_only) {
      model_->set_parameter("Cuts", 0);
      model_->set_parameter("Heuristics", 0);
    }
    const GurobiModel::Listener listener{
        .on_point = [&](std::span<const double> values) { reporter.point(own_values(values)); },
        .on_bound = [&](double bound) { reporter.bound(real_bound(bound)); }};

    Answer answer = run(program, request.deadline, &listener);
    if (answer.termination != Termination::optimal && answer.termination != Termination::limit) return answer;
    if (model_->integer("SolCount") > 0) answer.values = own_values(model_->numbers("X", all_columns()));
    answer.bound = real_bound(model_->number("ObjBound"));
    return answer;
  }

 private:
  static double real_bound(double bound) { return std::abs(bound) < gurobi_infinity ? bound : -infinity; }
  int all_columns() const { return static_cast<int>(position_.size() + range_column_.size()); }

  std::vector<double> own_values(std::span<const double> all) const {
    std::vector<double> values;
    for (const int position : position_) values.push_back(all[position]);
    return values;
  }

  void update(const milp::Program& program) {
    auto [new_columns, new_rows, columns, rows] = tracker_.advance_to(program);
    for (int column = 0; column < new_columns.count(); ++column) position_.push_back(all_columns());
    if (new_columns.count() > 0) model_->add_columns(new_columns);
    for (int& column : new_rows.index) column = position_[column];
    if (new_rows.count() > 0) model_->add_rows(new_rows);
    if (!rows.empty()) change_rows(program, rows);
    if (columns.empty()) return;
    std::vector<int> positions;
    for (const int column : columns) positions.push_back(position_[column]);
    model_->set_numbers("Obj", positions, values_at(program.cost, columns, gurobi_infinity));
    model_->set_numbers("LB", positions, values_at(program.lower, columns, gurobi_infinity));
    model_->set_numbers("UB", positions, values_at(program.upper, columns, gurobi_infinity));
  }

  void change_rows(const milp::Program& program, const std::vector<int>& rows) {
    std::string senses;
    std::vector<double> sides;
    milp::SparseVectors new_ranges;
    std::vector<int> ranged_rows;
    std::vector<int> range_columns;
    for (const int row : rows) {
      const double lower = program.row_lower[row];
      const double upper = program.row_upper[row];
      if (lower > -infinity && lower < upper && upper < infinity && range_column_.emplace(row, all_columns()).second) {
        new_ranges.index.push_back(row);
        new_ranges.value.push_back(-1);
        new_ranges.start.push_back(new_ranges.entries() + 1);
      }
      const bool is_ranged = range_column_.contains(row);
      senses += is_ranged || lower == upper ? '=' : lower == -infinity ? '<' : '>';
      sides.push_back(is_ranged ? 0 : lower == -infinity ? std::min(upper, gurobi_infinity) : lower);
      if (!is_ranged) continue;
      ranged_rows.push_back(row);
      range_columns.push_back(range_column_.at(row));
    }
    model_->set_letters("Sense", rows, senses);
    model_->set_numbers("RHS", rows, sides);
    if (new_ranges.count() > 0) model_->add_columns(new_ranges);
    if (ranged_rows.empty()) return;
    model_->set_numbers("LB", range_columns, values_at(program.row_lower, ranged_rows, gurobi_infinity));
    model_->set_numbers("UB", range_columns, values_at(program.row_upper, ranged_rows, gurobi_infinity));
  }

  void set_start(const milp::Program& program, std::vector<double> start) const {
    std::vector<int> positions = position_;
    for (const auto& [row, column] : range_column_) {
      positions.push_back(column);
      start.push_back(milp::activity(program, row, start));
    }
    model_->set_numbers("Start", positions, start);
  }

  Answer run(const milp::Program& program, const Deadline& deadline, const GurobiModel::Listener* listener) const {
    const auto attempt = [&] {
      model_->set_parameter("TimeLimit", std::min(deadline.remaining(), gurobi_infinity));
      try {
        model_->optimize(listener);
      } catch (const GurobiError& error) {
        if (error.code() == GurobiError::past_size_limit) throw InternalError(describe_size_limit(program));
        throw;
      }
      return model_->integer("Status");
    };
    int status = attempt();
    if (status == gurobi_infeasible_or_unbounded) {
      model_->set_parameter("DualReductions", 0);
      status = attempt();
    }
    return {.termination = gurobi_termination(status), .message = "its status is " + std::to_string(status)};
  }

  std::unique_ptr<GurobiModel> model_ = gurobi_installation().make_model();
  ChangeTracker tracker_;
  /// Where Gurobi has each column of the program, and the column of each row that has had two bounds.
  std::vector<int> position_;
  std::map<int, int> range_column_;
};

class Gurobi : public Adapter {
 public:
  std::string name() const override { return "gurobi"; }
  std::string description() const override { return unavailable() ? "Gurobi" : gurobi_installation().description; }
  Capabilities capabilities() const override { return {.starts = true, .duals = true, .threads = true}; }
  std::optional<std::string> unavailable() const override { return gurobi_installation().fault; }
  std::unique_ptr<LpEngine> open_lp() const override { return std::make_unique<GurobiEngine>(); }
  bool keeps_basis() const override { return true; }

  Answer solve(const milp::Program& program, const Request& request, Reporter& reporter) const override {
    GurobiEngine engine(request.threads);
    if (request.on_output) engine.speak();
    return request.relax ? engine.solve(program, request.deadline) : engine.solve_integer(program, request, reporter);
  }
};

}  // namespace

const Adapter& gurobi() {
  static const Gurobi adapter;
  return adapter;
}

}  // namespace survopt::solvers
