#include "survopt/drivers/report/sheets/sheets.hpp"

#include <fmt/format.h>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::report {

std::vector<std::string> Sheets::table_names() const {
  std::vector<std::string> names;
  names.reserve(tables.size());
  for (const ResultTable& table : tables) names.push_back(table.name);
  return names;
}

const ResultTable* Sheets::find(std::string_view name) const {
  const auto found = std::ranges::find(tables, name, &ResultTable::name);
  if (found != tables.end()) return &*found;
  return name == "routes" ? find("lightpaths") : nullptr;
}

const ResultTable& Sheets::main_table() const {
  const bool has_other = find("links") == nullptr && !tables.empty() && tables.front().name != "nodes";
  return has_other ? tables.front() : table("links");
}

const ResultTable& Sheets::table(std::string_view name) const {
  if (const ResultTable* found = find(name)) return *found;
  const std::vector<std::string> names = table_names();
  throw InputError(fmt::format("{} has no table {} (it has {}){}{}{}", printable(title), quote(name),
                               names.empty() ? "none" : join(names), warnings.empty() ? "" : "; ", join(warnings, "; "),
                               suggestion(name, names)));
}

}  // namespace survopt::report
