#pragma once

#include "survopt/models/formats/result_table.hpp"
#include "survopt/models/plans/coded_route.hpp"

namespace survopt::coded {

/// The share of the demands that are not served.
double blocking_ratio(const Plan& plan);

std::vector<KeyFigure> key_figures(const Instance& instance, const Plan& plan);

/// A problem's own columns in the table of routes.
struct RouteColumns {
  std::vector<TableColumn> columns;
  std::function<TableRow(const Route&)> cells;
  std::vector<ColumnFold> terminal_folds;
};

/// `overloaded_links`, `blocked_causes`, `blocked`, `routes` and `links`.
std::vector<ResultTable> tables(const Instance& instance, const Plan& plan, const RouteColumns& more = {});

}  // namespace survopt::coded
