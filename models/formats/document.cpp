#include "survopt/models/formats/document.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "survopt/models/base/deadline.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt {

/// All values in one array, each followed by its members.
struct DocumentData {
  enum class Kind : std::uint8_t { null, scalar, list, map };
  struct Entry {
    Kind kind;
    std::uint32_t line;
    /// The number of entries that it spans with its members; 0 while it is open.
    std::uint32_t span;
    std::uint32_t text_start;
    std::uint32_t text_size;
  };

  std::uint32_t add(Kind kind, std::size_t line, std::string_view text) {
    entries.push_back({kind, static_cast<std::uint32_t>(line), kind == Kind::list || kind == Kind::map ? 0U : 1U,
                       static_cast<std::uint32_t>(texts.size()), static_cast<std::uint32_t>(text.size())});
    texts += text;
    return static_cast<std::uint32_t>(entries.size() - 1);
  }
  std::uint32_t after(std::uint32_t index) const { return index + entries[index].span; }
  std::string_view text(std::uint32_t index) const {
    return std::string_view(texts).substr(entries[index].text_start, entries[index].text_size);
  }
  bool is_merge_key(std::uint32_t key) const { return text(key) == "<<" && entries[after(key)].kind == Kind::map; }

  std::string file;
  std::vector<Entry> entries;
  std::string texts;
};

namespace {

using Kind = DocumentData::Kind;

std::string nested_too_deep() { return fmt::format("values are nested more than {} deep", DocumentBuilder::max_depth); }

}  // namespace

bool Value::is_map() const { return data_->entries[index_].kind == Kind::map; }

bool Value::is_list() const { return data_->entries[index_].kind == Kind::list; }

bool Value::is_null() const { return data_->entries[index_].kind == Kind::null; }

std::size_t Value::line() const { return data_->entries[index_].line; }

std::string Value::text() const {
  if (!is_scalar()) fail(is_map() ? "expected a single value, found a map" : "expected a single value, found a list");
  return std::string(data_->text(index_));
}

double Value::number() const {
  const std::optional<double> value = parse_number(text());
  if (!value) fail("expected a finite number, found " + quote(text()));
  return *value;
}

double Value::amount() const {
  const double value = number();
  if (value < 0) fail("must not be negative, and is " + text());
  return value;
}

std::int64_t Value::integer() const {
  const double value = number();
  if (value != std::floor(value) || std::abs(value) > 0x1p53) fail("expected a whole number, found " + quote(text()));
  return static_cast<std::int64_t>(value);
}

bool Value::boolean() const {
  const std::string word = lower_case(text());
  if (word == "true" || word == "yes" || word == "on") return true;
  if (word == "false" || word == "no" || word == "off") return false;
  fail("expected true or false, found " + quote(text()));
}

std::vector<Value> Value::items() const {
  if (!is_list() && !is_null()) fail("expected a list");
  std::vector<Value> members;
  for (std::uint32_t item = index_ + 1; item < data_->after(index_); item = data_->after(item))
    members.push_back({data_, item});
  return members;
}

void Value::require_map() const {
  if (!is_map() && !is_null())
    fail(is_list() ? "expected keys and values, found a list" : "expected keys and values, found " + quote(text()));
}

std::vector<std::pair<Value, Value>> Value::entries() const {
  require_map();
  std::vector<std::pair<Value, Value>> members;
  std::optional<Value> merged;
  for (std::uint32_t key = index_ + 1; key < data_->after(index_); key = data_->after(data_->after(key))) {
    const Value value(data_, data_->after(key));
    if (!merged && data_->is_merge_key(key)) {
      merged = value;
    } else {
      members.emplace_back(Value(data_, key), value);
    }
  }
  if (!merged) return members;
  std::unordered_set<std::string_view> own;
  for (const auto& [key, value] : members) own.insert(data_->text(key.index_));
  for (auto& member : merged->entries()) {
    if (!own.contains(data_->text(member.first.index_))) members.push_back(std::move(member));
  }
  return members;
}

std::optional<Value> Value::find(std::string_view key) const {
  require_map();
  std::optional<Value> merged;
  for (std::uint32_t at = index_ + 1; at < data_->after(index_); at = data_->after(data_->after(at))) {
    if (data_->text(at) == key) return Value(data_, data_->after(at));
    if (!merged && data_->is_merge_key(at)) merged = Value(data_, data_->after(at));
  }
  return merged ? merged->find(key) : std::nullopt;
}

std::optional<Value> Value::given(std::string_view key) const {
  std::optional<Value> value = find(key);
  return value && !value->is_null() ? value : std::nullopt;
}

Value Value::at(std::string_view key) const {
  const std::optional<Value> value = find(key);
  if (!value) fail("the key " + quote(key) + " is missing");
  return *value;
}

void Value::allow_keys(const std::vector<std::string>& keys) const {
  std::vector<bool> seen(keys.size());
  for (const auto& [key, value] : entries()) {
    const std::string name = key.text();
    const std::size_t known = std::ranges::find(keys, name) - keys.begin();
    if (known == keys.size()) {
      if (value.is_null() && parse_number(name))
        key.fail("a stray " + quote(name) + " follows a comma; numbers take a decimal point and no separators");
      const std::string nearest = suggestion(name, keys);
      key.fail("unknown key " + quote(name) + (nearest.empty() ? "; the keys here are " + join(keys) : nearest));
    }
    if (seen[known]) key.fail("the key " + quote(name) + " is repeated");
    seen[known] = true;
  }
}

/// As in "links[3].cost". A key has the path of its map.
std::string Value::path() const {
  std::string way;
  for (std::uint32_t parent = 0; parent != index_;) {
    std::uint32_t member = parent + 1;
    std::uint32_t before = parent;
    std::size_t position = 0;
    for (; data_->after(member) <= index_; member = data_->after(member), ++position) before = member;
    if (data_->entries[parent].kind == Kind::list) {
      way += fmt::format("[{}]", position);
    } else if (position % 2 == 1) {
      way += (way.empty() ? "" : ".") + printable(data_->text(before).substr(0, 60));
    }
    parent = member;
  }
  return way;
}

void Value::fail(std::string_view cause) const {
  const std::string way = path();
  throw InputError(fmt::format("{}:{}: {}{}{}", printable(data_->file), line(), way, way.empty() ? "" : ": ", cause));
}

DocumentBuilder::DocumentBuilder(std::string file, const Deadline* deadline)
    : data_(std::make_shared<DocumentData>()), deadline_(deadline) {
  data_->file = std::move(file);
}

void DocumentBuilder::reserve(std::size_t values) { data_->entries.reserve(std::min(values, max_values)); }

void DocumentBuilder::admit(std::size_t line) const {
  constexpr std::size_t between_checks = 1U << 14U;
  const std::size_t count = data_->entries.size() + 1;
  if (count > max_values) fail(line, fmt::format("the file holds more than {} values", max_values));
  if (deadline_ != nullptr && count % between_checks == 0) deadline_->check("reading " + printable(data_->file));
}

std::uint32_t DocumentBuilder::scalar(std::string_view text, std::size_t line, bool is_null) {
  admit(line);
  return data_->add(is_null ? Kind::null : Kind::scalar, line, text);
}

std::uint32_t DocumentBuilder::open_list(std::size_t line) {
  admit(line);
  if (open_.size() == max_depth) fail(line, nested_too_deep());
  return open_.emplace_back(data_->add(Kind::list, line, ""));
}

std::uint32_t DocumentBuilder::open_map(std::size_t line) {
  const std::uint32_t index = open_list(line);
  data_->entries[index].kind = Kind::map;
  return index;
}

void DocumentBuilder::close() {
  data_->entries[open_.back()].span = static_cast<std::uint32_t>(data_->entries.size()) - open_.back();
  open_.pop_back();
}

void DocumentBuilder::copy(std::uint32_t value, std::size_t line) {
  const std::uint32_t end = data_->after(value);
  if (end == value) fail(line, "an alias refers to the value that holds it");
  copied_ += end - value;
  if (copied_ > max_copied) fail(line, fmt::format("aliases expand to more than {} values", max_copied));
  std::vector<std::uint32_t> open_ends;
  for (std::uint32_t index = value; index < end; ++index) {
    admit(line);
    const DocumentData::Entry entry = data_->entries[index];
    while (!open_ends.empty() && open_ends.back() <= index) open_ends.pop_back();
    if (entry.span > 1) open_ends.push_back(index + entry.span);
    if (open_.size() + open_ends.size() > max_depth) fail(line, nested_too_deep());
    copied_bytes_ += entry.text_size;
    if (copied_bytes_ > max_copied_bytes)
      fail(line, fmt::format("aliases expand to more than {} MiB of text", max_copied_bytes >> 20U));
    data_->entries.push_back(entry);
  }
}

void DocumentBuilder::fail(std::size_t line, std::string_view cause) const {
  throw InputError(fmt::format("{}:{}: {}", printable(data_->file), line, cause));
}

Value DocumentBuilder::finish() {
  if (data_->entries.empty()) scalar("", 1, true);
  return {data_, 0};
}

void require_format(const Value& document) {
  if (const auto format = document.find("format"); format && format->integer() != 1)
    format->fail("this version reads format 1 only");
}

}  // namespace survopt
