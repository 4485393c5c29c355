#include "survopt/models/formats/readers/fields.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <span>
#include <unordered_map>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/hemispheres.hpp"
#include "survopt/models/formats/readers/lines.hpp"
#include "survopt/models/formats/readers/units.hpp"
#include "survopt/models/formats/unicode.hpp"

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
    Synonyms{Field::id, "id siteid nodeid code sitecode site node pop city town location"},
    Synonyms{Field::label, "label name"},
    Synonyms{Field::longitude, "longitude lon lng long"},
    Synonyms{Field::latitude, "latitude lat"},
    Synonyms{Field::x, "x"},
    Synonyms{Field::y, "y"}};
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

// Names that count only in the header of a table, and only where no column has a better one.
constexpr std::array loose_link_synonyms{
    Synonyms{Field::cost, "price"}, Synonyms{Field::length, "kms kilometres kilometers miles metres meters"},
    Synonyms{Field::capacity, "speed rate bitrate linerate bw gbps mbps tbps gbits mbits"},
    Synonyms{Field::srlg, "sharedrisk risk"}};
constexpr std::array loose_demand_synonyms{
    Synonyms{Field::volume, "load capacity bw bitrate throughput size wavelengths lambdas tbps gbits mbits"}};
/// Words that people put beside a name without changing what it means.
constexpr std::string_view filler_words =
    "route path fibre fiber cable span link line section physical optical total of the per one way oneway peak busy "
    "hour avg average mean offered forecast required requested expected current actual lit unit monthly annual group "
    "groups id ids site node city town pop location name code router";

bool has_one_of(const std::vector<std::string>& words, std::string_view some) {
  return std::ranges::any_of(words, [&](const std::string& word) { return is_one_of(word, some); });
}

constexpr std::size_t longest_name = 60;

using Vocabulary = std::unordered_map<std::string_view, Meaning>;

Vocabulary vocabulary(std::span<const Synonyms> all) {
  Vocabulary words;
  for (auto [field, names] : all) {
    while (!names.empty()) words.emplace(take_word(names), Meaning{field, words.size()});
  }
  return words;
}

/// Whether a name may end in this, as "length_km" and "capacityGbps" do.
bool is_unit_suffix(std::string_view suffix, Field field) {
  if (has_units(field) || field == Field::unavailability) return unit_scale(suffix, field).has_value();
  if (is_price(field)) return is_one_of(suffix, "eur usd gbp € £");
  return is_rate(field) && ((suffix.size() > 1 && rate_scale(suffix)) || is_one_of(suffix, "erlangs units"));
}

Meaning look_up(std::string_view name, const Vocabulary& words) {
  if (name.size() > longest_name) return {};
  const std::size_t bracket = std::min(name.find_first_of("(["), name.size());
  const std::string bare = bare_name(name.substr(0, bracket));
  const std::string bracketed = bare_name(name.substr(bracket));
  for (std::size_t size = bare.size(); size > 0; --size) {
    const auto found = words.find(std::string_view(bare).substr(0, size));
    if (found == words.end()) continue;
    Meaning meaning = found->second;
    // A price for each km is not the link's.
    if (is_price(meaning.field) && bracketed.ends_with("km") &&
        name.find_first_of("/ ", bracket) != std::string_view::npos)
      return {};
    const std::string suffix = bare.substr(size);
    const auto without_in = [](const std::string& unit) { return unit.starts_with("in") ? unit.substr(2) : unit; };
    meaning.unit = without_in(suffix + (has_units(meaning.field) ? bracketed : ""));
    if (size < bare.size() && !is_unit_suffix(meaning.unit, meaning.field)) continue;
    if (meaning.unit.empty() && is_rate(meaning.field)) meaning.unit = without_in(bracketed);
    if (meaning.field == Field::unavailability) {
      // Beside a plain "unavailability", "unavailability_ppm" only repeats it.
      if (!suffix.empty()) ++meaning.rank;
      if (suffix.empty()) meaning.unit = without_in(bracketed);
      if (name.find('%') != std::string_view::npos) meaning.unit = "%";
    }
    // "Gbps" and "miles" are names and units at once.
    if (meaning.unit.empty() && is_unit_suffix(bare, meaning.field)) meaning.unit = bare;
    return meaning;
  }
  return {};
}

/// The words before any bracket, parted at punctuation, at capitals as in "RouteLength", and before digits.
std::vector<std::string> header_words(std::string_view name) {
  std::vector<std::string> words;
  unsigned char last = ' ';
  for (const unsigned char letter : name.substr(0, name.find_first_of("(["))) {
    const auto in_word = [](unsigned char byte) { return byte >= 0x80 || std::isalnum(byte) != 0; };
    const bool turns = (std::islower(last) != 0 && std::isupper(letter) != 0) ||
                       (std::isalpha(last) != 0 && std::isdigit(letter) != 0);
    if (in_word(letter) && (!in_word(last) || turns)) words.emplace_back();
    if (in_word(letter)) words.back() += static_cast<char>(std::tolower(letter));
    last = letter;
  }
  return words;
}

/// Whether a word that was passed over as filler changes the meaning after all.
bool is_false_friend(const std::vector<std::string>& words, Field field) {
  const auto has = [&](std::string_view some) { return has_one_of(words, some); };
  // "Risk" alone is a rating.
  if (field == Field::srlg) return has("risk") && !has("shared group groups");
  // "Demand ID" numbers the rows, and "Monthly rate" is a price.
  return is_figure(field) && (has("id ids code name group groups") || (has("rate") && has("monthly annual")));
}

Meaning loose_meaning(std::string_view name, Subject subject) {
  static const std::array vocabularies{Vocabulary(), vocabulary(loose_link_synonyms),
                                       vocabulary(loose_demand_synonyms)};
  std::vector<std::string> words = header_words(name);
  const auto is_filler = [&](const std::string& word) {
    return is_one_of(word, filler_words) && (subject != Subject::node || word != "name");
  };
  const bool filled = std::erase_if(words, is_filler) > 0;
  const std::string core = join(words, "");
  if (subject == Subject::link && words.size() == 2 && parse_number(words[1]) &&
      meaning_of(words[0], subject).field == Field::srlg)
    return {Field::srlg};
  if (filled && subject != Subject::node) {
    if (is_one_of(core, "a 1")) return {Field::from};
    if (is_one_of(core, "b z 2")) return {Field::to};
  }
  const std::size_t bracket = std::min(name.find_first_of("(["), name.size());
  const std::string plain = core + std::string(name.substr(bracket));
  if (Meaning meaning = meaning_of(plain, subject); meaning.field != Field::none) return meaning;
  Meaning meaning = look_up(plain, vocabularies[static_cast<std::size_t>(subject)]);
  if (meaning.field != Field::none || subject != Subject::demand) return meaning;
  // Whatever a table of demands counts in bits a second is a volume.
  for (const std::string& unit : {bare_name(name.substr(bracket)), words.empty() ? "" : words.back()}) {
    if (unit.size() > 2 && rate_scale(unit)) return {.field = Field::volume, .unit = unit};
  }
  return {};
}

}  // namespace

std::string bare_name(std::string_view name) {
  std::string bare = lower_case(name);
  std::erase_if(bare, [](char letter) {
    return static_cast<unsigned char>(letter) < 0x80 && (letter < 'a' || letter > 'z') &&
           (letter < '0' || letter > '9');
  });
  return bare;
}

Meaning meaning_of(std::string_view name, Subject subject) {
  static const std::array vocabularies{vocabulary(node_synonyms), vocabulary(link_synonyms),
                                       vocabulary(demand_synonyms)};
  const Vocabulary& words = vocabularies[static_cast<std::size_t>(subject)];
  Meaning meaning = look_up(name, words);
  if (meaning.field != Field::none || subject != Subject::node || name.size() > longest_name) return meaning;
  meaning = look_up(without_hemisphere(name), words);
  meaning.rank += words.size();
  return meaning.field == Field::longitude || meaning.field == Field::latitude ? meaning : Meaning();
}

Meaning meaning_of_header(std::string_view name, Subject subject) {
  constexpr std::size_t longest_header = 100;
  Meaning meaning = meaning_of(name, subject);
  if (meaning.field == Field::none && !name.empty() && name.size() <= longest_header) {
    meaning = loose_meaning(half_width(name), subject);
    if (is_false_friend(header_words(name), meaning.field)) meaning = {};
    meaning.rank = std::numeric_limits<std::size_t>::max();
    meaning.loose = meaning.field != Field::none;
  }
  // A capital B there means bytes.
  if (is_rate(meaning.field) && name.find("B/s") != std::string_view::npos) meaning.unit.clear();
  return meaning;
}

Meaning meaning_of_caption(std::string_view caption, Subject subject) {
  std::string text(caption);
  std::ranges::replace_if(text, [](char sign) { return sign == '(' || sign == '['; }, ' ');
  // Keeps "Gb/s" one word.
  if (const std::size_t slash = text.find("/s"); slash != std::string::npos) text.erase(slash, 1);
  std::vector<std::string> words = header_words(text);
  // The unit in "under 500 km" or "in 100 Gbps waves" is not that of the entries. A year may stand before one.
  for (std::size_t at = 1; at < words.size(); ++at) {
    const std::string& before = words[at - 1];
    if (parse_number(before) && !(before.size() == 4 && before.starts_with("20"))) words[at].clear();
  }
  const auto has = [&](std::string_view some) { return has_one_of(words, some); };
  Meaning meaning;
  if (subject == Subject::demand) {
    meaning.field = Field::volume;
  } else if (has("cost costs weight weights price prices")) {
    return {};
  } else if (has("delay delays latency latencies")) {
    meaning.field = Field::delay;
  } else if (has("distance distances length lengths km miles")) {
    meaning.field = Field::length;
  } else if (has("capacity capacities bandwidth")) {
    meaning.field = Field::capacity;
  }
  for (std::size_t at = 0; at < words.size(); ++at) {
    const std::string& word = words[at];
    // Short ones, like "US" and "MB", are more often something else.
    const bool plain = word.size() > 2 || (at > 0 && has_units(meaning.field) && at + 1 == words.size() &&
                                           (words[at - 1] == "in" || caption.ends_with(')') || caption.ends_with(']')));
    if (plain && is_unit_suffix(word, meaning.field)) meaning.unit = word;
  }
  return subject == Subject::demand && !rate_scale(meaning.unit) ? Meaning() : meaning;
}

std::string qualifier_of(std::string_view name) {
  std::vector<std::string> words = header_words(name);
  std::erase_if(words, [](const std::string& word) { return !is_one_of(word, filler_words); });
  return join(words, " ");
}

bool is_counter_name(std::string_view name) {
  const std::vector<std::string> words = header_words(name);
  return words.empty() || words.front() == "unnamed" || is_one_of(words.back(), "id no nr index key row ref");
}

bool is_price(Field field) {
  return field == Field::cost || field == Field::setup_cost || field == Field::routing_cost;
}

bool is_rate(Field field) {
  constexpr std::array rates{Field::capacity, Field::speed,  Field::installed,
                             Field::modules,  Field::volume, Field::surviving};
  return std::ranges::count(rates, field) > 0;
}

bool has_units(Field field) { return field == Field::length || field == Field::delay; }

bool is_figure(Field field) {
  return field != Field::modules &&
         (is_price(field) || is_rate(field) || has_units(field) || field == Field::unavailability);
}

bool outranks_routing_cost(const Meaning& cost) {
  static const std::size_t best = meaning_of("cost", Subject::link).rank;
  return cost.field == Field::cost && cost.rank == best;
}

}  // namespace survopt::formats
