#pragma once

/// Reading a parsed YAML or JSON document, as a problem does in `read_plan`.

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace survopt {

struct DocumentData;

/// A place in a YAML or JSON document. Scalars stay text until they are asked for as something else, so `no` and `010`
/// can be names. Every accessor throws InputError with the file, the line and the way to the value.
/// A value keeps its document alive, and is cheap to copy.
///
///     for (const Value& route : plan.at("routes").items()) total += route.at("volume").amount();
class Value {
 public:
  bool is_map() const;
  bool is_list() const;
  /// An empty value, or an unquoted null. The latter still has its `text()`.
  bool is_null() const;
  bool is_scalar() const { return !is_map() && !is_list(); }

  std::string text() const;
  /// A finite number.
  double number() const;
  /// A finite number that is not negative.
  double amount() const;
  std::int64_t integer() const;
  bool boolean() const;

  /// The members of a list; none for a null.
  std::vector<Value> items() const;
  /// The keys and values of a map, in order, then those that YAML's `<<` merges into it; none for a null.
  std::vector<std::pair<Value, Value>> entries() const;
  std::optional<Value> find(std::string_view key) const;
  /// The same, but nothing for a null too.
  std::optional<Value> given(std::string_view key) const;
  /// The same for a key that must be there.
  Value at(std::string_view key) const;
  /// Refuses a repeated key, and any key but these, suggesting the nearest.
  void allow_keys(const std::vector<std::string>& keys) const;

  std::size_t line() const;
  /// Refuses this value, as the accessors do.
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  friend class DocumentBuilder;
  Value(std::shared_ptr<const DocumentData> data, std::uint32_t index) : data_(std::move(data)), index_(index) {}
  void require_map() const;
  std::string path() const;

  std::shared_ptr<const DocumentData> data_;
  std::uint32_t index_;
};

}  // namespace survopt
