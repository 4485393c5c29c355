#include "survopt/models/formats/readers/fields.hpp"

#include <algorithm>
#include <span>
#include <unordered_map>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/lines.hpp"

namespace survopt::formats {
namespace {

/// Names in order of preference, reduced as by `bare_name`.
struct Synonyms {
  Field field;
  std::string_view names;
};

constexpr Synonyms from_names{Field::from,
                              "from source src origin ingress fromnode sourcenode srcnode originnode fromid sourceid "
                              "node1 nodea sitea site1 aend enda endpoint1 start"};
constexpr Synonyms to_names{Field::to,
                            "to target dst dest destination egress tonode targetnode dstnode destinationnode toid "
                            "targetid node2 nodeb nodez siteb sitez site2 bend zend endb endz endpoint2 end"};

constexpr std::array node_synonyms{
    Synonyms{Field::label, "label name"}, Synonyms{Field::longitude, "longitude lon lng long"},
    Synonyms{Field::latitude, "latitude lat"}, Synonyms{Field::x, "x"}, Synonyms{Field::y, "y"}};
constexpr std::array link_synonyms{
    from_names,
    to_names,
    Synonyms{Field::id, "id linkid edgeid link"},
    Synonyms{Field::cost, "cost linkcost weight linkweight ospflinkweight metric igpmetric"},
    Synonyms{Field::length, "length linklength fibrelength fiberlength distance dist km"},
    Synonyms{Field::delay, "delay linkdelay propagationdelay latency"},
    Synonyms{Field::capacity, "capacity linkcapacity bandwidth"},
    Synonyms{Field::speed, "linkspeedraw"},
    Synonyms{Field::installed, "installed installedcapacity preinstalledcapacity existingcapacity"},
    Synonyms{Field::modules, "modules"},
    Synonyms{Field::setup_cost, "setupcost buildcost fixedcost"},
    Synonyms{Field::routing_cost, "routingcost"},
    Synonyms{Field::unavailability, "unavailability"},
    Synonyms{Field::srlg, "srlg srlgs srg srgs"}};
constexpr std::array demand_synonyms{
    from_names, to_names,
    Synonyms{Field::volume,
             "volume demandvalue traffic demand offeredtraffic bandwidth amount value rate weight gbps mbps"},
    Synonyms{Field::surviving, "surviving"}, Synonyms{Field::working, "working workingpath"}};

struct Units {
  Field field;
  double scale;
  std::string_view names;
};

constexpr std::array known_units{Units{Field::length, 1, "km kms kilometres kilometers"},
                                 Units{Field::length, 0.001, "m metres meters"},
                                 Units{Field::length, 1.609344, "mi mile miles"},
                                 Units{Field::delay, 1, "ms msec milliseconds"},
                                 Units{Field::delay, 0.001, "us µs μs usec microseconds"},
                                 Units{Field::delay, 1e-6, "ns nanoseconds"},
                                 Units{Field::delay, 1000, "s sec seconds"}};

bool is_one_of(std::string_view word, std::string_view words) {
  while (!words.empty()) {
    if (take_word(words) == word) return true;
  }
  return false;
}

/// In lower case, without spaces and punctuation.
std::string bare_name(std::string_view name) {
  std::string bare = lower_case(name);
  std::erase_if(bare, [](char letter) {
    return static_cast<unsigned char>(letter) < 0x80 && (letter < 'a' || letter > 'z') &&
           (letter < '0' || letter > '9');
  });
  return bare;
}

using Vocabulary = std::unordered_map<std::string_view, Meaning>;

Vocabulary vocabulary(std::span<const Synonyms> all) {
  Vocabulary words;
  for (auto [field, names] : all) {
    while (!names.empty()) words.emplace(take_word(names), Meaning{field, words.size()});
  }
  return words;
}

bool has_units(Field field) { return field == Field::length || field == Field::delay; }

/// Whether a name may end in this, as "length_km" and "capacityGbps" do.
bool is_unit_suffix(std::string_view suffix, Field field) {
  if (has_units(field)) return unit_scale(suffix, field).has_value();
  if (field == Field::cost || field == Field::setup_cost || field == Field::routing_cost)
    return is_one_of(suffix, "eur usd gbp € £");
  return (field == Field::capacity || field == Field::installed || field == Field::volume ||
          field == Field::surviving) &&
         is_one_of(suffix, "bps kbps mbps gbps tbps mbits gbits erlangs units");
}

}  // namespace

Meaning meaning_of(std::string_view name, Subject subject) {
  static const std::array vocabularies{vocabulary(node_synonyms), vocabulary(link_synonyms),
                                       vocabulary(demand_synonyms)};
  constexpr std::size_t longest_name = 60;
  if (name.size() > longest_name) return {};
  const Vocabulary& words = vocabularies[static_cast<std::size_t>(subject)];
  const std::size_t bracket = std::min(name.find_first_of("(["), name.size());
  const std::string bare = bare_name(name.substr(0, bracket));
  for (std::size_t size = bare.size(); size > 0; --size) {
    const auto found = words.find(std::string_view(bare).substr(0, size));
    if (found == words.end()) continue;
    Meaning meaning = found->second;
    meaning.unit = bare.substr(size) + (has_units(meaning.field) ? bare_name(name.substr(bracket)) : "");
    if (meaning.unit.starts_with("in")) meaning.unit.erase(0, 2);
    if (size == bare.size() || is_unit_suffix(meaning.unit, meaning.field)) return meaning;
  }
  return {};
}

bool outranks_routing_cost(const Meaning& cost) {
  static const std::size_t best = meaning_of("cost", Subject::link).rank;
  return cost.field == Field::cost && cost.rank == best;
}

std::optional<double> unit_scale(std::string_view unit, Field field) {
  if (unit.empty()) return 1;
  const std::string lower = lower_case(unit);
  for (const Units& known : known_units) {
    if (known.field == field && is_one_of(lower, known.names)) return known.scale;
  }
  return std::nullopt;
}

std::string_view take_unit(std::string_view& value, Field field) {
  const std::size_t end = value.find_last_of("0123456789") + 1;
  const std::string_view unit = trim(value.substr(end));
  if (end == 0 || unit.empty() || !unit_scale(unit, field)) return {};
  value = value.substr(0, end);
  return unit;
}

double in_base_unit(double value, std::string_view unit, Field field, std::size_t line, const Draft& draft) {
  if (!has_units(field)) return value;
  const std::optional<double> scale = unit_scale(unit, field);
  if (!scale) {
    draft.fail(line, "unknown unit " + quote(unit) +
                         (field == Field::length ? "; lengths are in km, m or mi" : "; delays are in ms, us, ns or s"));
  }
  return value * *scale;
}

std::optional<std::vector<Module>> modules_in(const Mention& cell,
                                              const std::function<double(const Mention&, Field)>& figure,
                                              const Draft& draft) {
  if (cell.text.empty()) return std::nullopt;
  std::vector<Module> modules;
  if (lower_case(cell.text) == "none") return modules;
  for (const std::string& offer : split(cell.text, ';')) {
    const std::vector<std::string> parts = split(offer, '@');
    if (parts.size() != 2)
      draft.fail(cell.line,
                 "modules are written as capacity@cost, like '100@9; 400@25', or 'none', not " + quote(cell.text));
    modules.push_back({figure({parts[0], cell.line}, Field::capacity), figure({parts[1], cell.line}, Field::cost)});
  }
  return modules;
}

void Attributes::set(std::string_view name, const Mention& value) {
  draft_.step();
  Meaning meaning = meaning_of(name, subject_);
  Slot& kept = slots_[static_cast<std::size_t>(meaning.field)];
  if (meaning.field == Field::none || trim(value.text).empty()) return;
  if (kept.text.empty() || meaning.rank <= kept.meaning.rank)
    kept = {std::move(meaning), printable(name), std::string(trim(value.text)), value.line};
}

std::optional<double> Attributes::amount(Field field) const {
  const auto& [meaning, name, text, line] = slot(field);
  if (text.empty()) return std::nullopt;
  std::string_view digits = text;
  const std::string_view unit = take_unit(digits, field);
  return in_base_unit(draft_.amount({digits, line}, name), unit.empty() ? meaning.unit : unit, field, line, draft_);
}

std::optional<double> Attributes::amount_unless_text(Field field) const {
  return parse_number(slot(field).text) ? amount(field) : std::nullopt;
}

std::optional<Position> Attributes::position(Field x, Field y) const {
  if (slot(x).text.empty() || slot(y).text.empty()) return std::nullopt;
  const auto number = [&](const Slot& value) { return draft_.number({value.text, value.line}, value.name); };
  return Position{number(slot(x)), number(slot(y)), x == Field::longitude};
}

NodeEntry Attributes::node(const Mention& id) const {
  const std::optional<Position> on_earth = position(Field::longitude, Field::latitude);
  return {draft_.mention(id, "a node's id"), draft_.keep({slot(Field::label).text, id.line}),
          on_earth ? on_earth : position(Field::x, Field::y)};
}

LinkEntry Attributes::link(const Mention& from, const Mention& to) const {
  if (!slot(Field::srlg).text.empty())
    draft_.note("the links' attribute " + quote(slot(Field::srlg).name) + " is not read");
  // A speed is often free text, such as "<10 Gbps", and is of no use unless asked for.
  const std::optional<double> capacity = amount_unless_text(Field::capacity);
  const std::optional<double> speed = capacity ? std::nullopt : amount_unless_text(Field::speed);
  draft_.drawn_speeds |= speed.has_value();
  const auto module_figure = [&](const Mention& value, Field) { return draft_.amount(value, "figure of a module"); };
  const std::optional<double> routing_cost = amount(Field::routing_cost);
  return {
      .id = {draft_.keep({slot(Field::id).text, from.line}), from.line},
      .from = draft_.mention(from, "a link's source"),
      .to = draft_.mention(to, "a link's target"),
      .cost = routing_cost && !outranks_routing_cost(slot(Field::cost).meaning) ? routing_cost : amount(Field::cost),
      .capacity = capacity ? capacity : speed,
      .length = amount(Field::length),
      .delay = amount(Field::delay),
      .installed = amount_unless_text(Field::installed),
      .modules = modules_in({slot(Field::modules).text, slot(Field::modules).line}, module_figure, draft_),
      .setup_cost = amount(Field::setup_cost),
      .routing_cost = routing_cost,
      .unavailability = amount(Field::unavailability)};
}

DemandEntry Attributes::demand(const Mention& from, const Mention& to) const {
  if (slot(Field::volume).text.empty()) draft_.note("demands without a volume are one unit each");
  return {draft_.mention(from, "a demand's source"), draft_.mention(to, "a demand's target"),
          amount(Field::volume).value_or(1), amount(Field::surviving)};
}

void drop_partial_link_ids(Draft& draft) {
  std::unordered_set<std::string_view> ids;
  const auto is_own = [&](const LinkEntry& link) { return !link.id.text.empty() && ids.insert(link.id.text).second; };
  if (std::ranges::all_of(draft.links, is_own)) return;
  if (!ids.empty()) draft.note("not every link has an id of its own, so the links are numbered L1, L2, ...");
  for (LinkEntry& link : draft.links) link.id = {};
}

}  // namespace survopt::formats
