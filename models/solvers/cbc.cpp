// CBC 2.10 gives wrong answers under some of its defaults. docs/solvers.md lists each setting made here and its reason.

#include <CbcCompareObjective.hpp>
#include <CbcConfig.h>
#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CbcSolver.hpp>
#include <ClpSimplex.hpp>
#include <ClpSolve.hpp>
#include <CoinPackedMatrix.hpp>
#include <OsiClpSolverInterface.hpp>
#include <fmt/format.h>

#include <array>

#include "survopt/models/solvers/builtin.hpp"

namespace survopt::solvers {
namespace {

std::vector<double> coin_bounds(std::span<const double> bounds) {
  std::vector<double> finite(bounds.begin(), bounds.end());
  for (double& bound : finite) bound = std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX);
  return finite;
}

void load(ClpSimplex& simplex, const milp::Program& program) {
  const CoinPackedMatrix matrix(false, static_cast<int>(program.columns()), static_cast<int>(program.rows()),
                                static_cast<int>(program.nonzeros()), program.entry_value.data(),
                                program.entry_column.data(), program.row_start.data(), nullptr);
  simplex.loadProblem(matrix, coin_bounds(program.lower).data(), coin_bounds(program.upper).data(), program.cost.data(),
                      coin_bounds(program.row_lower).data(), coin_bounds(program.row_upper).data());
}

/// Runs the simplex method under the deadline. The limit is lifted afterwards: left set, it corrupts CBC's search.
Termination run_simplex(ClpSimplex& simplex, const Deadline& deadline, bool from_basis) {
  simplex.setMaximumWallSeconds(std::min(deadline.remaining(), 1e9));
  if (from_basis) {
    simplex.dual();
  } else {
    ClpSolve options;
    options.setSpecialOption(2, 1);  // no signal handler
    simplex.initialSolve(options);
  }
  // Dual simplex and presolve both confuse "infeasible" with "unbounded", and a scaled optimum may be off unscaled.
  const bool doubtful = simplex.status() == 2 || simplex.status() == 4 || (simplex.status() == 1 && !from_basis) ||
                        (simplex.status() == 0 && simplex.secondaryStatus() >= 2 && simplex.secondaryStatus() <= 4);
  if (doubtful) simplex.primal();
  if (simplex.status() == 4) {  // the primal method can give up on an infeasible LP
    simplex.allSlackBasis(true);
    simplex.dual();
  }
  simplex.setMaximumWallSeconds(-1);
  constexpr std::array by_status{Termination::optimal, Termination::infeasible, Termination::unbounded,
                                 Termination::limit};
  return simplex.status() >= 0 && simplex.status() < 4 ? by_status[simplex.status()] : Termination::failed;
}

class ClpEngine : public LpEngine {
 public:
  ClpEngine() { simplex_.setLogLevel(0); }

  bool extends_rows() const override { return true; }
  void speak() override { simplex_.setLogLevel(1); }
  Answer solve(const milp::Program& program, const Deadline& deadline) override {
    if (loaded_) {
      update(program);
    } else {
      load(simplex_, program);
    }
    Answer answer{.termination = run_simplex(simplex_, deadline, loaded_), .message = "CLP gave up"};
    loaded_ = true;
    if (answer.termination == Termination::optimal) {
      answer.values.assign(simplex_.getColSolution(), simplex_.getColSolution() + program.columns());
      answer.duals.assign(simplex_.getRowPrice(), simplex_.getRowPrice() + program.rows());
    }
    return answer;
  }

 private:
  void update(const milp::Program& program) {
    const int known_rows = simplex_.numberRows();
    const int new_rows = static_cast<int>(program.rows()) - known_rows;
    if (const int new_columns = static_cast<int>(program.columns()) - simplex_.numberColumns(); new_columns > 0) {
      milp::SparseVectors entries = milp::entries_by_column(program, simplex_.numberColumns(), known_rows);
      // CLP does not take the null pointers of empty arrays.
      entries.index.push_back(0);
      entries.value.push_back(0);
      simplex_.addColumns(new_columns, nullptr, nullptr, nullptr, entries.start.data(), entries.index.data(),
                          entries.value.data());
    }
    if (new_rows > 0) {
      // CLP aborts unless the starts count from 0.
      const CoinBigIndex first = program.row_start[known_rows];
      std::vector<CoinBigIndex> starts(program.row_start.begin() + known_rows, program.row_start.end());
      for (CoinBigIndex& start : starts) start -= first;
      simplex_.addRows(new_rows, nullptr, nullptr, starts.data(), program.entry_column.data() + first,
                       program.entry_value.data() + first);
    }
    simplex_.chgColumnLower(coin_bounds(program.lower).data());
    simplex_.chgColumnUpper(coin_bounds(program.upper).data());
    simplex_.chgRowLower(coin_bounds(program.row_lower).data());
    simplex_.chgRowUpper(coin_bounds(program.row_upper).data());
    simplex_.chgObjCoefficients(program.cost.data());
  }

  ClpSimplex simplex_;
  bool loaded_ = false;
};

/// Passes on the points and bounds of the main search. Sub-searches solve other problems and are not listened to.
class Listener : public CbcEventHandler {
 public:
  Listener(Reporter& reporter, std::size_t columns, const Request& request)
      : reporter_(&reporter), columns_(columns), request_(&request) {}

  using CbcEventHandler::event;
  CbcAction event(CbcEvent kind) override {
    if (model_->parentModel() != nullptr || model_->getNumCols() != static_cast<int>(columns_) + 1) return noAction;
    if (model_->bestSolution() != nullptr && model_->getObjValue() < objective_) {
      objective_ = model_->getObjValue();
      reporter_->point({model_->bestSolution(), columns_});
    }
    // With threads, a copy of the model knows only the bound of its own nodes.
    if (kind == treeStatus && request_->threads == 1) {
      const double bound = std::min(model_->getBestPossibleObjValue(), model_->getCutoff());
      if (bound > bound_ && bound < 1e49) reporter_->bound(bound_ = bound);
    }
    return noAction;
  }
  CbcEventHandler* clone() const override { return new Listener(*this); }

 private:
  Reporter* reporter_;
  std::size_t columns_;
  const Request* request_;
  double objective_ = infinity;
  double bound_ = -infinity;
};

/// CBC drops every node that cannot improve on its best point by this much.
double improvement(const Request& request) { return std::max(request.absolute_gap, tolerance_of::simplex); }

std::vector<std::string> arguments(const Request& request) {
  std::vector<std::string> words{
      "cbc", "-log", request.on_output ? "1" : "0", "-slog", "0", "-preprocess", "off", "-timeMode", "elapsed"};
  const auto set = [&](const char* option, auto value) {
    words.insert(words.end(), {option, fmt::format("{}", value)});
  };
  set("-sec", std::min(request.deadline.remaining(), 1e9));
  set("-ratioGap", request.relative_gap);
  // CBC drops a node whose point passes for whole and then, once rounded, breaks a row.
  set("-integerTolerance", tolerance_of::rounding);
  set("-increment", improvement(request));
  set("-randomCbcSeed", 1 + request.seed % 1'000'000'000);
  if (request.cutoff < infinity)
    set("-cutoff", request.cutoff + tolerance_of::feasibility * (1 + std::abs(request.cutoff)));
  if (request.threads > 1) set("-threads", std::min(request.threads, 99));
  if (request.effort == Effort::branch_only) {
    set("-cuts", "off");
    set("-heuristics", "off");
  }
  words.insert(words.end(), {"-solve", "-quit"});
  return words;
}

void set_priorities(CbcModel& model, const milp::Program& program) {
  const auto [lowest, highest] = std::ranges::minmax(program.priority);
  if (lowest == highest) return;
  std::vector<int> priorities;
  for (std::size_t column = 0; column < program.columns(); ++column) {
    if (program.integer[column] != 0) priorities.push_back(1 + highest - program.priority[column]);
  }
  model.findIntegers(true);
  model.passInPriorities(priorities.data(), false);
}

int leave_as_is(CbcModel* /*model*/, int /*stage*/) { return 0; }

/// With a good plan in hand, diving only holds the bound down.
int take_lowest_bound_first(CbcModel* model, int stage) {
  constexpr int before_search = 3;
  if (stage == before_search) {
    CbcCompareObjective by_bound;
    model->setNodeComparison(by_bound);
  }
  return 0;
}

Answer read_answer(const CbcModel& model, std::size_t columns, const Request& request) {
  Answer answer;
  if (model.bestSolution() != nullptr) answer.values.assign(model.bestSolution(), model.bestSolution() + columns);
  const bool finished = model.status() == 0;
  if (!finished && model.status() != 1) return {.values = answer.values, .message = "CBC abandoned its search"};
  if (finished && answer.values.empty()) {
    // A time-out can pass for a proof of infeasibility.
    answer.termination = request.deadline.passed() ? Termination::limit : Termination::infeasible;
    return answer;
  }
  answer.termination = finished ? Termination::optimal : Termination::limit;
  const bool exhausted = finished && model.secondaryStatus() != 2;
  answer.bound = exhausted ? model.getObjValue() : model.getBestPossibleObjValue();
  if (!answer.values.empty()) answer.bound = std::min(answer.bound, model.getObjValue() - request.absolute_gap);
  if (std::abs(answer.bound) > 1e49) answer.bound = -infinity;
  return answer;
}

class Cbc : public Adapter {
 public:
  std::string name() const override { return "cbc"; }
  std::string description() const override { return "COIN-OR CBC " CBC_VERSION " with CLP"; }
  Capabilities capabilities() const override {
    return {.starts = true, .duals = true, .cutoff = true, .threads = true};
  }
  std::unique_ptr<LpEngine> open_lp() const override { return std::make_unique<ClpEngine>(); }
  bool keeps_basis() const override { return true; }

  Answer solve(const milp::Program& program, const Request& request, Reporter& reporter) const override {
    if (request.relax) {
      ClpEngine engine;
      if (request.on_output) engine.speak();
      return engine.solve(program, request.deadline);
    }

    // CBC's own root LP ignores the time limit.
    OsiClpSolverInterface relaxation;
    relaxation.messageHandler()->setLogLevel(0);
    ClpSimplex& simplex = *relaxation.getModelPtr();
    simplex.setLogLevel(request.on_output ? 1 : 0);
    load(simplex, padded_for_cbc(program));
    const Termination root = run_simplex(simplex, request.deadline, false);
    if (root != Termination::optimal) return {.termination = root, .message = "CLP gave up on the root LP"};
    simplex.setLogLevel(0);
    reporter.lp_bound(simplex.objectiveValue());
    const std::unique_ptr<CoinWarmStartBasis> basis(relaxation.getBasis(simplex.statusArray()));
    relaxation.setWarmStart(basis.get());
    for (std::size_t column = 0; column < program.columns(); ++column) {
      if (program.integer[column] != 0) relaxation.setInteger(static_cast<int>(column));
    }

    CbcModel model(relaxation);
    CbcSolverUsefulData settings;
    settings.noPrinting_ = !request.on_output;
    settings.useSignalHandler_ = false;
    CbcMain0(model, settings);
    set_priorities(model, program);
    if (!request.start.empty()) {
      std::vector<std::pair<std::string, double>> start;
      for (std::size_t column = 0; column < program.columns(); ++column) {
        start.emplace_back(relaxation.getColName(static_cast<int>(column)), request.start[column]);
      }
      model.setMIPStart(start);
    }
    const Listener listener(reporter, program.columns(), request);
    model.passInEventHandler(&listener);

    const std::vector<std::string> words = arguments(request);
    std::vector<const char*> argv;
    argv.reserve(words.size());
    for (const std::string& word : words) argv.push_back(word.c_str());
    CbcMain1(static_cast<int>(argv.size()), argv.data(), model,
             request.effort == Effort::branch_only && !request.start.empty() ? take_lowest_bound_first : leave_as_is,
             settings);
    return read_answer(model, program.columns(), request);
  }
};

}  // namespace

milp::Program padded_for_cbc(milp::Program program) {
  program.cost.push_back(0);
  program.lower.push_back(0);
  program.upper.push_back(0);
  program.integer.push_back(0);
  program.priority.push_back(0);
  for (int row = 0; row < 2; ++row) {
    program.row_lower.push_back(-1);
    program.row_upper.push_back(1);
    program.row_start.push_back(program.row_start.back());
  }
  return program;
}

const Adapter& cbc() {
  static const Cbc adapter;
  return adapter;
}

}  // namespace survopt::solvers
