#include "survopt/models/formats/readers/xlsx.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <map>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/encoding.hpp"
#include "survopt/models/formats/load.hpp"
#include "survopt/models/formats/readers/xlsx_cells.hpp"
#include "survopt/models/formats/readers/zip.hpp"

// Finds the parts of a workbook in its archive.
namespace survopt::formats {
namespace {

struct Relation {
  std::string type;
  std::string part;
};

/// Drops the empty columns to the left of a table. A title, which is alone in its row, may stand in them.
std::string without_left_margin(std::string_view text) {
  const auto each_line = [&](const auto& use) {
    for (std::string_view rest = text; !rest.empty();) {
      const std::string_view line = rest.substr(0, rest.find('\n') + 1);
      use(line, line.find_first_not_of('\t'));
      rest.remove_prefix(line.size());
    }
  };
  std::size_t margin = text.size();
  each_line([&](std::string_view line, std::size_t indent) {
    if (line.find('\t', indent) != std::string_view::npos) margin = std::min(margin, indent);
  });
  std::string moved;
  each_line([&](std::string_view line, std::size_t indent) { moved += line.substr(std::min(margin, indent)); });
  return moved;
}

class WorkbookParts {
 public:
  WorkbookParts(std::string_view bytes, Draft& draft) : archive_(bytes, draft), draft_(draft) {}

  std::vector<Sheet> sheets() {
    const std::string main = main_part();
    const std::unique_ptr<XmlDocument> workbook = parse(main);
    if (workbook->root().name() != "workbook") draft_.fail(0, "this is an Office file, but no Excel workbook");
    const std::map<std::string, Relation> relations = relations_of(main);
    CellTexts cells(draft_);
    for (const auto& [id, relation] : relations) {
      if (relation.type.ends_with("/sharedStrings")) cells.read_shared_strings(parse(relation.part)->root());
      if (relation.type.ends_with("/styles")) cells.read_styles(parse(relation.part)->root());
    }
    std::vector<Sheet> found;
    std::size_t room = max_instance_bytes;
    for (const XmlElement& entry : listed_sheets(workbook->root())) {
      const std::string name(draft_.keep(entry.attribute("name")));
      const auto relation = relations.find(std::string(entry.attribute_in_any_namespace("id")));
      if (relation == relations.end())
        draft_.fail(0, "the workbook is damaged: the sheet " + quote(name) + " has no part");
      if (!relation->second.type.ends_with("/worksheet")) continue;
      if (lower_case(entry.attribute("state").text).ends_with("hidden")) {
        draft_.note("the hidden sheet " + quote(name) + " is not read");
        continue;
      }
      Sheet sheet{.name = name, .line = draft_.add_sheet(name)};
      sheet.text = cells.sheet_text(parse(relation->second.part)->root(), sheet.line, room);
      room -= std::min(room, sheet.text.size());
      sheet.text = without_left_margin(sheet.text);
      if (!sheet.text.empty()) found.push_back(std::move(sheet));
    }
    return found;
  }

 private:
  std::unique_ptr<XmlDocument> parse(const std::string& part) {
    draft_.deadline.check("reading " + printable(draft_.file));
    return std::make_unique<XmlDocument>(decode(archive_.unpack(part), draft_.file).text, draft_, part);
  }
  std::vector<XmlElement> listed_sheets(const XmlElement& workbook) const {
    constexpr std::size_t max_sheets = 1000;
    std::vector<XmlElement> entries = workbook.child("sheets").children("sheet");
    if (entries.size() > max_sheets) draft_.fail(0, fmt::format("more sheets than the limit of {}", max_sheets));
    return entries;
  }
  /// By id. The empty name stands for the package as a whole.
  std::map<std::string, Relation> relations_of(const std::filesystem::path& part) {
    const std::filesystem::path folder = part.parent_path();
    const std::unique_ptr<XmlDocument> list = parse(folder / "_rels" / (part.filename().string() + ".rels"));
    std::map<std::string, Relation> relations;
    for (const XmlElement& entry : list->root().children("Relationship")) {
      const std::filesystem::path target = folder / entry.attribute("Target").text;
      relations[std::string(entry.attribute("Id").text)] = {std::string(entry.attribute("Type").text),
                                                            target.lexically_normal().relative_path()};
    }
    return relations;
  }
  std::string main_part() {
    if (archive_.has("content.xml"))
      draft_.fail(0, "this is an OpenDocument file, which is not read; save it as .xlsx");
    if (archive_.has("xl/workbook.bin"))
      draft_.fail(0, "this is a binary workbook (.xlsb), which is not read; save it as .xlsx");
    if (archive_.has("_rels/.rels")) {
      for (const auto& [id, relation] : relations_of("")) {
        if (relation.type.ends_with("/officeDocument")) return relation.part;
      }
    }
    draft_.fail(0, "this is a zip archive, and no Excel workbook; unpack it first");
  }

  ZipArchive archive_;
  Draft& draft_;
};

}  // namespace

std::vector<Sheet> unpack_sheets(std::string_view bytes, Draft& draft) { return WorkbookParts(bytes, draft).sheets(); }

}  // namespace survopt::formats
