#include <filesystem>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/lines.hpp"
#include "survopt/models/formats/readers/readers.hpp"

namespace survopt::formats {
namespace {

/// "router router number". Rocketfuel spells a place as "Perth,+Australia", which no CSV file would.
bool is_weighted_arc(std::string_view line, const Draft& draft) {
  if (extension_of(draft.file) == ".intra") return true;
  const bool names_places = line.find(",+") != std::string_view::npos;
  take_word(line);
  take_word(line);
  return names_places && parse_number(line);
}

/// "uid @place ... -> <uid> <uid> ...", or "-uid =address ..." for a router of another network.
bool is_map_entry(std::string_view line) {
  const std::string_view id = take_word(line);
  return parse_number(id) && take_word(line).starts_with(id.starts_with('-') ? '=' : '@');
}

void read_weighted_arcs(std::string_view text, Draft& draft) {
  // weights.intra and latencies.intra look alike inside.
  const bool latencies =
      lower_case(std::filesystem::path(draft.file).filename().string()).find("latenc") != std::string::npos;
  draft.format = latencies ? "Rocketfuel latencies" : "Rocketfuel weights";
  draft.lists_nodes = false;
  draft.note(latencies ? "going by the file's name, the third column is the delay in ms"
                       : "the third column is the weight; in a file with 'latencies' in its name it is the delay");
  Lines lines(text);
  while (const std::optional<Mention> line = lines.next()) {
    std::string_view rest = line->text;
    const std::string_view from = take_word(rest);
    const std::string_view to = take_word(rest);
    if (rest.empty()) draft.fail(line->line, "expected two routers and a number; is the file cut short?");
    LinkEntry link{.from = draft.mention({from, line->line}), .to = draft.mention({to, line->line})};
    (latencies ? link.delay : link.cost) = draft.amount({trim(rest), line->line}, latencies ? "latency" : "weight");
    draft.add(link);
  }
}

void read_router_map(std::string_view text, Draft& draft) {
  draft.format = "Rocketfuel map";
  Lines lines(text);
  while (const std::optional<Mention> line = lines.next()) {
    std::string_view rest = line->text;
    if (!is_map_entry(rest)) draft.fail(line->line, "expected a router, as in '12 @Perth (1) -> <13> =name r0'");
    if (rest.starts_with('-')) {
      draft.note("the routers of other networks, and the links to them, are not read");
      continue;
    }
    const Mention router = draft.mention({take_word(rest), line->line});
    draft.add(NodeEntry{router, draft.keep({take_word(rest).substr(1), line->line})});
    for (std::string_view word = take_word(rest); !word.starts_with('='); word = take_word(rest)) {
      if (word.empty()) draft.fail(line->line, "the router's '=name' is missing; is the file cut short?");
      if (word.starts_with('<') && word.ends_with('>'))
        draft.add(LinkEntry{.from = router, .to = draft.mention({word.substr(1, word.size() - 2), line->line})});
    }
  }
}

}  // namespace

bool read_rocketfuel(std::string_view text, Draft& draft) {
  const std::string_view first = Lines(text).next().value_or(Mention()).text;
  if (is_map_entry(first)) {
    read_router_map(text, draft);
  } else if (is_weighted_arc(first, draft)) {
    read_weighted_arcs(text, draft);
  } else {
    return false;
  }
  draft.directed = true;
  return true;
}

}  // namespace survopt::formats
