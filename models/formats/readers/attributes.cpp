#include "survopt/models/formats/readers/attributes.hpp"

#include <algorithm>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/cells.hpp"
#include "survopt/models/formats/readers/hemispheres.hpp"

namespace survopt::formats {

void Attributes::set(Meaning meaning, std::string_view name, const Mention& value) {
  draft_.step();
  const std::string_view text = trim(value.text);
  if (meaning.field == Field::none) {
    if (subject_ == Subject::demand && looks_like_figure(text, Field::volume) && !is_counter_name(name))
      unknown_figure_ = name;
    return;
  }
  volume_marked_missing_ |= meaning.field == Field::volume && !text.empty() && is_missing(text);
  const bool is_name = meaning.field == Field::label || meaning.field == Field::id;
  // The Topology Zoo has nodes with the label "None", and "none" is a list of modules.
  if (is_name ? text.empty() || text == "NaN" : meaning.field != Field::modules && is_missing(text)) return;
  Slot& kept = slots_[static_cast<std::size_t>(meaning.field)];
  if (kept.text.empty() || meaning.rank <= kept.meaning.rank)
    kept = {std::move(meaning), printable(name), std::string(text), value.line};
}

std::optional<double> Attributes::amount(Field field) const {
  const Slot& kept = slot(field);
  if (kept.text.empty()) return std::nullopt;
  return figure_in(
      {kept.text, kept.line}, kept.meaning, [&](const Mention& digits) { return draft_.amount(digits, kept.name); },
      draft_);
}

std::optional<double> Attributes::amount_unless_text(Field field) const {
  // Only a table's other numbers could tell what a comma means.
  const std::string& text = slot(field).text;
  if (text.find(',') == std::string::npos && looks_like_figure(text, field)) return amount(field);
  if (!text.empty() && field != Field::speed) draft_.note("capacities that are text, or hold a comma, are not read");
  return std::nullopt;
}

std::optional<Position> Attributes::position(Field x, Field y) const {
  if (slot(x).text.empty() || slot(y).text.empty()) return std::nullopt;
  const auto number = [&](Field axis) {
    const auto& [meaning, name, text, line] = slot(axis);
    const double value = draft_.number({text, line}, name);
    return counts_backwards(name, axis) ? counted_forwards(value, {name, line}, axis, draft_) : value;
  };
  return Position{number(x), number(y), x == Field::longitude};
}

NodeEntry Attributes::node(const Mention& id) const {
  const std::optional<Position> on_earth = position(Field::longitude, Field::latitude);
  return {draft_.mention(id, "a node's id"), draft_.keep({slot(Field::label).text, id.line}),
          on_earth ? on_earth : position(Field::x, Field::y)};
}

LinkEntry Attributes::link(const Mention& from, const Mention& to) const {
  // A speed is often free text, such as "<10 Gbps", and is of no use unless asked for.
  const std::optional<double> capacity = amount_unless_text(Field::capacity);
  const std::optional<double> speed = capacity ? std::nullopt : amount_unless_text(Field::speed);
  draft_.drawn_speeds |= speed.has_value();
  const auto module_figure = [&](const Mention& value) { return draft_.amount(value, "figure of a module"); };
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
  if (slot(Field::volume).text.empty()) {
    if (volume_marked_missing_) draft_.fail(from.line, "the volume is missing; write 0 for no traffic");
    if (!unknown_figure_.empty())
      draft_.fail(from.line,
                  "the demand has no 'volume'; if " + quote(unknown_figure_) + " is its volume, rename it so");
    draft_.note("demands without a volume are one unit each");
  }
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
