#include <algorithm>
#include <array>
#include <cctype>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/readers.hpp"
#include "survopt/models/formats/readers/sites.hpp"
#include "survopt/models/formats/readers/tables.hpp"
#include "survopt/models/formats/readers/xlsx.hpp"

// Which sheet of a workbook holds what.
namespace survopt::formats {
namespace {

enum class Content : std::uint8_t { unknown, sites, links, demands, logical_links };

/// How sure it is that a sheet holds its content. Of two sheets with the same content, the surer is read.
/// A name like "Planned links" says that the sheet stands beside the main one.
enum class Evidence : std::uint8_t { shape, side_name, loose_columns, columns, name };

struct JudgedSheet {
  const Sheet* sheet;
  HeadedTable table;
  Content content;
  Evidence evidence;
};

bool has_any_word(const std::string& name, std::initializer_list<const char*> words) {
  const std::string lower = lower_case(name);
  return std::ranges::any_of(words, [&](const char* word) { return lower.find(word) != std::string::npos; });
}

Content content_by_name(const std::string& name) {
  if (has_any_word(name, {"logical"})) return Content::logical_links;
  const bool links = has_any_word(name, {"link", "edge", "span", "fibre", "fiber", "cable", "topolog", "adjacen"});
  const bool demands =
      has_any_word(name, {"demand", "traffic", "request"}) ||
      (has_any_word(name, {"service"}) && !has_any_word(name, {"in service", "in-service", "of service"}));
  if (links == demands) return Content::unknown;
  return links ? Content::links : Content::demands;
}

bool is_side_name(const std::string& name) {
  std::string words = " " + lower_case(name) + " ";
  std::ranges::replace_if(words, [](unsigned char letter) { return std::isalpha(letter) == 0; }, ' ');
  return has_any_word(words, {"planned", "proposed", "future", "candidate", "potential", "optional", " new ", " old ",
                              "previous", "former", "retired", "removed", "decommissioned", "archive", "draft"});
}

/// A list of links and one of demands both have two ends, so the other columns decide.
std::pair<Content, Evidence> content_by_columns(const Row& header) {
  const std::vector<Meaning> of_links = column_meanings(header, Subject::link);
  const std::vector<Meaning> of_demands = column_meanings(header, Subject::demand);
  // For each kind: its columns by their own names, and by loose ones.
  std::array<int, 2> links{};
  std::array<int, 2> demands{};
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    const Meaning& link = of_links[column];
    const Meaning& demand = of_demands[column];
    if (link.field == Field::from || link.field == Field::to) continue;
    const bool suits_links = link.field != Field::none && link.field != Field::id;
    const bool suits_demands = demand.field != Field::none;
    // A demand can have a limit on its latency.
    if (suits_links) ++links[suits_demands || link.field == Field::delay ? 1 : 0];
    if (suits_demands && !suits_links) ++demands[0];
    if (suits_demands && suits_links && !demand.loose) demands[1] += link.loose ? 2 : 1;
  }
  if ((links[0] > 0) != (demands[0] > 0)) return {links[0] > 0 ? Content::links : Content::demands, Evidence::columns};
  if (links[0] > 0) return {links[0] > demands[0] ? Content::links : Content::demands, Evidence::loose_columns};
  if (links[1] == demands[1]) return {Content::unknown, Evidence::shape};
  return {links[1] > demands[1] ? Content::links : Content::demands, Evidence::loose_columns};
}

/// Whether a matrix of this name holds no traffic.
bool measures_links(const std::string& name) {
  return has_any_word(name, {"distance", "length", "km", "cost", "weight", "delay", "latenc", "capacit"});
}

std::optional<JudgedSheet> judge_sheet(const Sheet& sheet, Draft& draft) {
  const Subject subject = draft.purpose == Purpose::demands ? Subject::demand : Subject::link;
  std::optional<HeadedTable> table = find_header(sheet.rows(draft), subject, draft);
  if (!table) return std::nullopt;
  table->captions.push_back(sheet.name);
  if (table->shape == Shape::sites) return JudgedSheet{&sheet, *table, Content::sites, Evidence::columns};
  if (const Content named = content_by_name(sheet.name); named != Content::unknown)
    return JudgedSheet{&sheet, *table, named, is_side_name(sheet.name) ? Evidence::side_name : Evidence::name};
  if (table->shape == Shape::list) {
    const auto [content, evidence] = content_by_columns(table->header);
    return JudgedSheet{&sheet, *table, content, evidence};
  }
  const bool of_links = measures_links(table->header.cells[0]) || measures_links(sheet.name);
  return JudgedSheet{&sheet, *table, of_links ? Content::links : Content::demands, Evidence::shape};
}

class WorkbookReader {
 public:
  WorkbookReader(std::string_view bytes, Draft& draft) : draft_(draft), sheets_(unpack_sheets(bytes, draft)) {
    for (const Sheet& sheet : sheets_) {
      if (std::optional<JudgedSheet> judged = judge_sheet(sheet, draft)) judged_.push_back(std::move(*judged));
    }
  }

  void read() {
    if (sheets_.empty()) draft_.fail(0, "the workbook is empty");
    if (draft_.purpose == Purpose::instance) {
      read_network();
    } else if (draft_.purpose == Purpose::sites) {
      take(required(Content::sites, "sites, with a name, a latitude and a longitude"), Subject::node, "sites");
    } else if (draft_.purpose == Purpose::demands) {
      if (surest(Content::demands) == nullptr && !judged_.empty()) refuse_unreadable_demands();
      take(required(Content::demands, "demands, with the columns 'from' and 'to'"), Subject::demand, "demands");
    } else {
      const JudgedSheet* logical = surest(Content::logical_links);
      take(logical != nullptr ? logical : required(Content::links, "links"), Subject::link, "logical links");
    }
    std::vector<std::string> unread;
    for (const Sheet& sheet : sheets_) {
      if (std::ranges::count(taken_, &sheet) == 0) unread.push_back(sheet.name);
    }
    if (!unread.empty() && sheets_.size() > 1) draft_.note("sheets that are not read: " + some_of(unread));
  }

 private:
  void read_network() {
    const JudgedSheet* links = required(Content::links, "links, with the columns 'from' and 'to'");
    take(surest(Content::sites), Subject::node, "sites");
    const bool has_sites = !draft_.nodes.empty();
    take(links, Subject::link, "links");
    if (draft_.demands_replaced) {
      take_unit_of_demands();
    } else {
      take(surest(Content::demands), Subject::demand, "demands");
      if (draft_.demands.empty()) point_out_missed_demands(links);
    }
    if (has_sites) match_ends_to_sites(draft_);
  }
  /// The demands that replace the workbook's own come in the unit of those, which its capacities may share.
  void take_unit_of_demands() {
    if (draft_.rate_unit) return;
    Draft trial(draft_.file, draft_.purpose, draft_.deadline);
    // Its errors look up the sheet of a line.
    for (std::size_t line = 0; line < sheets_.back().line;) line = trial.add_sheet("");
    try {
      if (const JudgedSheet* own = surest(Content::demands)) read_table(own->table, Subject::demand, trial);
    } catch (const InputError&) {
      return;  // they are not needed
    }
    draft_.rate_unit = trial.rate_unit;
  }
  void refuse_unreadable_demands() const {
    for (const Sheet& sheet : sheets_) {
      if (std::ranges::count(judged_, &sheet, &JudgedSheet::sheet) == 0 &&
          content_by_name(sheet.name) == Content::demands)
        draft_.fail(sheet.line,
                    "there is neither a matrix nor a header with the columns 'from' and 'to'; hide the sheet if it "
                    "holds no demands");
    }
  }
  /// Without demands, each pair of nodes gets one unit, which must not happen unseen to a workbook that has some.
  void point_out_missed_demands(const JudgedSheet* links) {
    if (links != nullptr) refuse_unreadable_demands();
    for (const JudgedSheet& judged : judged_) {
      if (judged.content == Content::unknown && &judged != links)
        draft_.note("if the sheet " + quote(judged.sheet->name) + " holds demands, call it 'Demands'");
    }
  }
  const JudgedSheet* surest(Content content) const {
    const JudgedSheet* best = nullptr;
    const JudgedSheet* rival = nullptr;
    for (const JudgedSheet& judged : judged_) {
      if (judged.content != content || std::ranges::count(taken_, judged.sheet) > 0) continue;
      if (best != nullptr && judged.evidence == best->evidence) rival = &judged;
      if (best != nullptr && judged.evidence <= best->evidence) continue;
      best = &judged;
      rival = nullptr;
    }
    if (rival == nullptr) return best;
    refuse_rivals(*best, *rival);
  }
  [[noreturn]] void refuse_rivals(const JudgedSheet& one, const JudgedSheet& other) const {
    draft_.fail(
        0, "the sheets " + quote(one.sheet->name) + " and " + quote(other.sheet->name) +
               " seem to hold the same kind of table; hide one, or call them 'Links' and 'Demands' if they differ");
  }
  /// Where no sheet is known to hold it, the only one that could. Null if that had no header, and is read already.
  const JudgedSheet* required(Content content, const std::string& what) {
    const JudgedSheet* found = surest(content);
    if (found != nullptr && content == Content::links && found->evidence == Evidence::side_name) {
      // A list of bare ends could be the links in place, or demands.
      if (const JudgedSheet* open = surest(Content::unknown)) refuse_rivals(*found, *open);
    }
    // A table of distances between all sites stands beside the list of links, and not in its place.
    const bool doubtful = found != nullptr && content == Content::links && found->evidence == Evidence::shape;
    if (found != nullptr && !(doubtful && surest(Content::unknown) != nullptr)) return found;
    if (content != Content::sites) {
      if (const JudgedSheet* open = surest(Content::unknown)) return open;
      const auto has_ends = [](const JudgedSheet& judged) { return judged.content != Content::sites; };
      const auto only = std::ranges::find_if(judged_, has_ends);
      if (std::ranges::count_if(judged_, has_ends) == 1 &&
          (only->evidence == Evidence::shape || only->evidence == Evidence::loose_columns))
        return &*only;
    }
    if (sheets_.size() == 1 && judged_.empty() && read_bare_rows(sheets_[0].rows(draft_), draft_)) return nullptr;
    std::vector<std::string> names;
    for (const Sheet& sheet : sheets_) names.push_back(sheet.name);
    draft_.fail(0, "no sheet holds " + what + "; the workbook has " + some_of(names));
  }
  void take(const JudgedSheet* judged, Subject subject, const std::string& what) {
    if (judged == nullptr) return;
    taken_.push_back(judged->sheet);
    if (sheets_.size() > 1) draft_.note("the sheet " + quote(judged->sheet->name) + " gives the " + what);
    for (const JudgedSheet& other : judged_) {
      if (&other != judged && other.content == judged->content && other.evidence != Evidence::shape)
        draft_.note("the sheet " + quote(other.sheet->name) + " seems to hold " + what +
                    " too; to read it instead, hide " + quote(judged->sheet->name));
    }
    read_table(judged->table, subject, draft_);
  }

  Draft& draft_;
  std::vector<Sheet> sheets_;
  std::vector<JudgedSheet> judged_;
  std::vector<const Sheet*> taken_;
};

}  // namespace

void read_workbook(std::string_view bytes, Draft& draft) {
  WorkbookReader(bytes, draft).read();
  draft.format = "Excel workbook";
}

}  // namespace survopt::formats
