#include "survopt/models/solvers/exchange.hpp"

#include <fmt/format.h>

#include "survopt/models/base/errors.hpp"

namespace survopt::solvers {
namespace {

void for_each_list(auto& program, auto& request, const auto& visit) {
  for (auto* numbers : {&program.cost, &program.lower, &program.upper, &program.row_lower, &program.row_upper,
                        &program.entry_value, &request.start})
    visit(*numbers);
  for (auto* places : {&program.priority, &program.row_start, &program.entry_column}) visit(*places);
  visit(program.integer);
}

void for_each_setting(auto& request, const auto& visit) {
  for (auto* number : {&request.relative_gap, &request.absolute_gap, &request.cutoff}) visit(*number);
  visit(request.relax);
  visit(request.effort);
  visit(request.threads);
  visit(request.seed);
}

}  // namespace

void require_solvable(const Adapter& solver, const milp::Program& program, std::size_t first_entry) {
  if (const std::optional<std::string> reason = solver.unavailable()) throw InputError(*reason);
  const auto require_numbers = [](std::span<const double> numbers, std::string_view what, bool may_be_infinite) {
    for (const double number : numbers) {
      if (std::isfinite(number) || (may_be_infinite && std::isinf(number))) continue;
      throw InputError(fmt::format("the model has a {} of {:g}, which no solver takes", what, number));
    }
  };
  require_numbers(program.cost, "cost", false);
  require_numbers({&program.offset, 1}, "cost", false);
  require_numbers(std::span(program.entry_value).subspan(first_entry), "coefficient", false);
  for (const auto* bounds : {&program.lower, &program.upper, &program.row_lower, &program.row_upper}) {
    require_numbers(*bounds, "bound", true);
  }
}

std::optional<Outcome> decide_trivially(const milp::Program& program) {
  const auto crossed = [](double lower, double upper) {
    return lower > upper || lower == infinity || upper == -infinity;
  };
  Outcome infeasible{.termination = Termination::infeasible, .bound = infinity};
  for (std::size_t column = 0; column < program.columns(); ++column) {
    if (crossed(program.lower[column], program.upper[column])) return infeasible;
  }
  for (std::size_t row = 0; row < program.rows(); ++row) {
    const bool empty = program.row_start[row] == program.row_start[row + 1];
    if (crossed(program.row_lower[row], program.row_upper[row])) return infeasible;
    if (empty && (program.row_lower[row] > tolerance_of::simplex || program.row_upper[row] < -tolerance_of::simplex))
      return infeasible;
  }
  if (program.columns() > 0) return std::nullopt;
  return Outcome{.termination = Termination::optimal,
                 .point = milp::Point({}, program.model),
                 .objective = program.offset,
                 .bound = program.offset,
                 .lp_bound = program.offset,
                 .duals = std::vector<double>(program.rows())};
}

void clean_point(const milp::Program& program, std::vector<double>& values) {
  for (std::size_t column = 0; column < values.size(); ++column) {
    values[column] = std::clamp(values[column], program.lower[column], program.upper[column]);
    if (program.integer[column] != 0) values[column] = std::round(values[column]);
  }
}

Answer guarded(const std::function<Answer()>& call) {
  try {
    return call();
  } catch (const std::bad_alloc&) {
    return {.message = "it ran out of memory"};
  } catch (const std::exception& error) {
    return {.message = error.what()};
  } catch (...) {
    return {.message = "it threw an exception"};
  }
}

void put_answer(Message& message, const Answer& answer) {
  message.put(answer.termination).put_all<double>(answer.values).put(answer.bound);
  message.put_all<double>(answer.duals).put_text(answer.message);
}

Answer take_answer(Message& message) {
  Answer answer;
  answer.termination = message.take<Termination>();
  answer.values = message.take_all<double>();
  answer.bound = message.take<double>();
  answer.duals = message.take_all<double>();
  answer.message = message.take_text();
  return answer;
}

void put_problem(Message& message, const milp::Program& program, const Request& request) {
  for_each_list(program, request, [&](const auto& list) { message.put_all(std::span(list)); });
  message.put(request.deadline.remaining());
  for_each_setting(request, [&](auto setting) { message.put(setting); });
}

void take_problem(Message& message, milp::Program& program, Request& request) {
  for_each_list(program, request, [&]<class T>(std::vector<T>& list) { list = message.take_all<T>(); });
  request.deadline = Deadline::after(message.take<double>());
  for_each_setting(request, [&]<class T>(T& setting) { setting = message.take<T>(); });
}

Deadline with_grace(const Deadline& deadline) {
  return deadline.earlier_by(-std::min(0.5, 0.1 + 0.05 * deadline.remaining()));
}

}  // namespace survopt::solvers
