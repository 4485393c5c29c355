// Builds a million nonzeros through the IR and as plain arrays, and prints the ratio of the best times.

#include <fmt/format.h>

#include "survopt/models/milp/model.hpp"

namespace {

using namespace survopt;

constexpr std::size_t nonzeros = 1'000'000;
constexpr std::size_t columns = 50'000;

std::size_t column_at(std::size_t row, std::size_t term) { return (7 * row + 31 * term) % columns; }
double value_at(std::size_t term) { return 1 + static_cast<double>(term); }

std::size_t fill_arrays(std::size_t width) {
  milp::Program program;
  for (std::size_t column = 0; column < columns; ++column) {
    program.cost.push_back(1);
    program.lower.push_back(0);
    program.upper.push_back(1);
    program.integer.push_back(1);
  }
  for (std::size_t row = 0; row < nonzeros / width; ++row) {
    for (std::size_t term = 0; term < width; ++term) {
      program.entry_column.push_back(static_cast<std::int32_t>(column_at(row, term)));
      program.entry_value.push_back(value_at(term));
    }
    program.row_start.push_back(static_cast<std::int32_t>(program.nonzeros()));
    program.row_lower.push_back(-infinity);
    program.row_upper.push_back(5);
  }
  return program.nonzeros();
}

std::size_t build_model(std::size_t width) {
  milp::Model model;
  const auto x = model.add_variables("x", Axis(columns), {.type = milp::Type::binary, .cost = 1});
  const Axis terms(width);
  model.add_rows("row", Axis(nonzeros / width), [&](std::size_t row) {
    return milp::sum(terms, [&](std::size_t term) { return value_at(term) * x(column_at(row, term)); }) <= 5;
  });
  return model.program().nonzeros();
}

}  // namespace

int main() {
  fmt::print("| nonzeros a row | plain arrays | IR | ratio |\n| ---: | ---: | ---: | ---: |\n");
  for (const std::size_t width : {4, 20, 200}) {
    std::array best{infinity, infinity};
    for (int repeat = 0; repeat < 30; ++repeat) {
      const Stopwatch watch;
      if ((repeat % 2 == 0 ? fill_arrays(width) : build_model(width)) != nonzeros) return 1;
      best[repeat % 2] = std::min(best[repeat % 2], watch.seconds());
    }
    fmt::print("| {} | {:.1f} ms | {:.1f} ms | {:.2f} |\n", width, 1e3 * best[0], 1e3 * best[1], best[1] / best[0]);
  }
}
