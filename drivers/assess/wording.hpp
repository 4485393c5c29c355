#pragma once

#include "survopt/models/formats/names.hpp"
#include "survopt/models/formats/readable.hpp"
#include "survopt/models/plans/recovery/recovery.hpp"

// Figures and names as people read them.
namespace survopt::assess {

/// "4 (80% of the traffic)".
std::string volume_with_share(double volume, double total);
/// "99.9979% to 99.9982%", rounded outwards, or one figure where the ends agree.
std::string readable_availability(const Interval& availability);
/// "9.5 min to 11 min", or one figure.
std::string yearly_downtime(const Interval& availability);
double hours_down(double availability);

/// The ends of a failure's links, or the name of its node.
std::string failure_place(const Names& names, const Failure& failure);
/// "link L1 (a - b)".
std::string with_place(const std::string& name, const std::string& place);
/// "L1 (a - b), L2 (b - c) and 3 more".
std::string some_links(const Network& network, const std::vector<LinkId>& links);

/// Says that the demands of a pair have become one.
std::string merger_note(std::size_t before, std::size_t after);
inline constexpr std::string_view failed_node_note =
    "traffic that starts or ends at a failed node is not counted as lost";

TableCell cell_of(const std::optional<double>& number);
/// A column that the terminal shows as `text` gives it, and as "-" where the first of its cells is missing.
ColumnFold fold_as(std::string heading, std::vector<std::string> keys,
                   std::function<std::string(const TableRow&)> text);
/// The columns of an availability, their cells, and how the terminal shows them.
void add_availability_columns(ResultTable& table, const std::string& heading);
void add_availability_cells(TableRow& row, const std::optional<Interval>& availability);
void add_note_figures(const std::vector<std::string>& notes, std::vector<KeyFigure>& figures);

}  // namespace survopt::assess
