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

std::string first_few(const std::vector<LinkId>& links, const std::function<std::string(LinkId)>& name_of) {
  constexpr std::size_t most_named = 2;
  std::vector<std::string> names;
  for (const LinkId link : links) {
    if (names.size() == most_named) return fmt::format("{} and {} more", join(names), links.size() - most_named);
    names.push_back(name_of(link));
  }
  return join(names);
}

}  // namespace

std::string volume_with_share(double volume, double total) {
  return readable_number(volume) + (total > 0 ? " (" + readable_percent(volume / total) + " of the traffic)" : "");
}

std::string readable_availability(const Interval& availability) {
  // Enough decimals for two digits of the time that it is down.
  const auto text = [](double figure, bool upwards) -> std::string {
    if (figure == 0 || figure == 1) return figure == 0 ? "0%" : "100%";
    const int decimals = std::clamp(static_cast<int>(std::ceil(-std::log10(100 * (1 - figure)))) + 1, 1, 8);
    const double steps = 100 * std::pow(10, decimals);
    const double count =
        upwards ? std::ceil(figure * steps - tolerance_of::step) : std::floor(figure * steps + tolerance_of::step);
    return fmt::format("{:.{}f}%", 100 * count / steps, decimals);
  };
  const std::string low = text(availability.low, false);
  return low == text(availability.high, false) ? low : low + " to " + text(availability.high, true);
}

double hours_down(double availability) { return (1 - availability) * hours_in_a_year; }

std::string yearly_downtime(const Interval& availability) {
  if (availability.high == 0) return "always";
  const std::string least = duration_text(hours_down(availability.high));
  std::string most = duration_text(hours_down(availability.low));
  if (least == most) return most;
  return least == "none" || least.starts_with("under") ? "at most " + most : least + " to " + most;
}

std::string failure_place(const Names& names, const Failure& failure) {
  if (failure.node.valid()) return names[failure.node];
  return first_few(failure.links, [&](LinkId link) { return names.ends(link); });
}

std::string with_place(const std::string& name, const std::string& place) {
  return place.empty() || name == "node " + place ? name : name + " (" + place + ")";
}

std::string some_links(const Network& network, const std::vector<LinkId>& links) {
  return first_few(links, [names = Names(network)](LinkId link) { return names.link(link); });
}

std::string merger_note(std::size_t before, std::size_t after) {
  return fmt::format("{} are merged into {}: a pair of nodes counts once, with its larger direction",
                     readable_count(before, "demand"), whole_number(after));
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
