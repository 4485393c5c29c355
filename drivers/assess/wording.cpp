#include "survopt/drivers/assess/wording.hpp"

#include <fmt/format.h>

#include "survopt/models/base/text.hpp"

namespace survopt::assess {
namespace {

constexpr double hours_in_a_year = 8760;

std::string duration_text(double hours) {
  constexpr std::array<std::pair<double, const char*>, 4> units{
      {{24, "days"}, {1, "h"}, {1.0 / 60, "min"}, {1.0 / 3600, "s"}}};
  for (const auto& [size, name] : units) {
    const double amount = hours / size;
    if (amount >= 2) return fmt::format("{:.{}f} {}", amount, amount < 10 ? 1 : 0, name);
  }
  return hours == 0 ? "none" : "under 2 s";
}

std::string range_text(const std::string& first, const std::string& second) {
  return first == second ? first : first + " to " + second;
}

}  // namespace

std::string readable(double value) {
  if (!std::isfinite(value) || std::abs(value) < 1000 || std::abs(value) >= 1e15) return fmt::format("{:.4g}", value);
  std::string digits = fmt::format("{:.0f}", std::abs(value));
  for (std::size_t place = digits.size(); place > 3; place -= 3) digits.insert(place - 3, ",");
  return (value < 0 ? "-" : "") + digits;
}

std::string readable_share(double fraction) {
  const double percent = 100 * fraction;
  return (percent < 99.9 ? fmt::format("{:.3g}", percent) : readable(percent)) + "%";
}

std::string volume_with_share(double volume, double total) {
  return readable(volume) + (total > 0 ? " (" + readable_share(volume / total) + " of the traffic)" : "");
}

std::string readable_availability(const Interval& availability) {
  if (availability.low == 1 || availability.high == 0) return readable_share(availability.high);
  // Enough decimals for two digits of the time that it is down.
  const double least_down = 1 - (availability.high < 1 ? availability.high : availability.low);
  const int decimals = std::clamp(static_cast<int>(std::ceil(-std::log10(100 * least_down))) + 1, 1, 8);
  const double steps = 100 * std::pow(10, decimals);
  const auto text = [&](double count) { return fmt::format("{:.{}f}%", 100 * count / steps, decimals); };
  const double low = std::floor(availability.low * steps + tolerance_of::step);
  if ((availability.high - availability.low) * steps < 0.5) return text(low);
  return range_text(text(low), text(std::ceil(availability.high * steps - tolerance_of::step)));
}

double hours_down(double availability) { return (1 - availability) * hours_in_a_year; }

std::string yearly_downtime(const Interval& availability) {
  if (availability.high == 0) return "always";
  if (availability.high == 1 && availability.low < 1) return "at most " + duration_text(hours_down(availability.low));
  return range_text(duration_text(hours_down(availability.high)), duration_text(hours_down(availability.low)));
}

std::string node_name(const Network& network, NodeId node) {
  return network[node].label.empty() ? network[node].id : network[node].label;
}

std::string ends_name(const Network& network, NodeId from, NodeId to) {
  return node_name(network, from) + (network.directed() ? " > " : " - ") + node_name(network, to);
}

std::string failure_place(const Network& network, const Failure& failure) {
  if (failure.node.valid()) return node_name(network, failure.node);
  constexpr std::size_t most_named = 2;
  std::vector<std::string> names;
  for (const LinkId link : failure.links) {
    if (names.size() < most_named) names.push_back(ends_name(network, network[link].from, network[link].to));
  }
  const std::size_t more = failure.links.size() - names.size();
  return join(names) + (more > 0 ? fmt::format(" and {} more", more) : "");
}

std::string failure_name(const Network& network, const Failure& failure) {
  const std::string place = failure_place(network, failure);
  return place.empty() || failure.name == "node " + place ? failure.name : failure.name + " (" + place + ")";
}

std::string some_links(const Network& network, const std::vector<LinkId>& links) {
  constexpr std::size_t most_named = 2;
  std::vector<std::string> names;
  for (const LinkId link : links) {
    if (names.size() == most_named) return fmt::format("{} and {} more", join(names), links.size() - most_named);
    names.push_back(network[link].id + " (" + ends_name(network, network[link].from, network[link].to) + ")");
  }
  return join(names);
}

std::string merger_note(std::size_t before, std::size_t after) {
  return fmt::format("{} are merged into {}, each of the larger of its two directions", count_of(before, "demand"),
                     after);
}

TableCell cell_of(const std::optional<double>& number) {
  return number && std::isfinite(*number) ? TableCell(*number) : TableCell();
}

ColumnFold fold_as(std::string heading, std::vector<std::string> keys,
                   std::function<std::string(const TableRow&)> text) {
  return {std::move(heading), std::move(keys), [text = std::move(text)](const TableRow& cells) {
            return std::vector{cells.front().is_missing() ? "-" : text(cells)};
          }};
}

ColumnFold fold_readable(std::string heading, std::vector<std::string> keys) {
  return fold_as(std::move(heading), std::move(keys),
                 [](const TableRow& cells) { return readable(cells[0].number()); });
}

void add_availability_columns(ResultTable& table, const std::string& heading) {
  table.columns.insert(table.columns.end(), {{"availability_low", heading + ", at least", CellKind::number},
                                             {"availability_high", heading + ", at most", CellKind::number},
                                             {"hours_down_low", "hours down a year, at least", CellKind::number},
                                             {"hours_down_high", "hours down a year, at most", CellKind::number}});
  const auto availability = [](const TableRow& ends) {
    return readable_availability({ends[0].number(), ends[1].number()});
  };
  const auto downtime = [](const TableRow& hours) {
    return yearly_downtime({1 - hours[1].number() / hours_in_a_year, 1 - hours[0].number() / hours_in_a_year});
  };
  table.terminal_folds.push_back(fold_as(heading, {"availability_low", "availability_high"}, availability));
  table.terminal_folds.push_back(fold_as("down a year", {"hours_down_low", "hours_down_high"}, downtime));
}

void add_availability_cells(TableRow& row, const std::optional<Interval>& availability) {
  if (!availability) return row.resize(row.size() + 4);
  row.insert(row.end(),
             {availability->low, availability->high, hours_down(availability->high), hours_down(availability->low)});
}

void add_note_figures(const std::vector<std::string>& notes, std::vector<KeyFigure>& figures) {
  for (std::size_t index = 0; index < notes.size(); ++index)
    figures.push_back({fmt::format("note_{}", index + 1), "note", notes[index], CellKind::text});
}

}  // namespace survopt::assess
