#include "survopt/models/formats/result_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt {

ColumnFold fold_ends(std::string heading, bool directed) {
  return {std::move(heading), {"from", "to"}, [directed](const TableRow& ends) {
            return std::vector{ends[0].text() + (directed ? " > " : " - ") + ends[1].text()};
          }};
}

TableColumn node_column(const std::string& key) { return {key, key, CellKind::text, Refers::node}; }

TableRow ResultTable::row(std::size_t index) const {
  if (index >= size) throw InternalError(fmt::format("the table {} has no row {}", name, index));
  TableRow cells = make_row(index);
  const auto fits = [](const TableCell& cell, const TableColumn& column) {
    return cell.is_missing() || cell.is_text() == (column.kind == CellKind::text);
  };
  if (!std::ranges::equal(cells, columns, fits))
    throw InternalError(fmt::format("row {} of the table {} does not match its columns", index, name));
  return cells;
}

std::size_t ResultTable::column(std::string_view key) const {
  std::vector<std::string> keys;
  for (const TableColumn& known : columns) {
    if (known.key == key) return keys.size();
    keys.push_back(known.key);
  }
  throw InputError(fmt::format("the table {} has no column {} (it has {})", name, quote(key), join(keys)));
}

}  // namespace survopt
