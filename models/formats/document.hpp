#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace survopt {

class Deadline;
struct DocumentData;

/// A place in a YAML or JSON document. Scalars stay text until they are asked for as something else, so `no` and `010`
/// can be names. Every accessor throws InputError with the file, the line and the way to the value.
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
  Value at(std::string_view key) const;
  /// Refuses a repeated key, and any key but these, suggesting the nearest.
  void allow_keys(const std::vector<std::string>& keys) const;

  std::size_t line() const;
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  friend class DocumentBuilder;
  Value(std::shared_ptr<const DocumentData> data, std::uint32_t index) : data_(std::move(data)), index_(index) {}
  void require_map() const;
  std::string path() const;

  std::shared_ptr<const DocumentData> data_;
  std::uint32_t index_;
};

/// Makes a document from a parser's events. In a map, keys and values take turns.
class DocumentBuilder {
 public:
  static constexpr std::size_t max_depth = 64;
  static constexpr std::size_t max_values = 100'000'000;
  /// The most values, and the most text, that aliases may add to a document.
  static constexpr std::size_t max_copied = 5'000'000;
  static constexpr std::size_t max_copied_bytes = std::size_t{64} << 20U;

  explicit DocumentBuilder(std::string file, const Deadline* deadline = nullptr);

  /// Each returns the value's number, for `copy`.
  std::uint32_t scalar(std::string_view text, std::size_t line, bool is_null = false);
  std::uint32_t open_list(std::size_t line);
  std::uint32_t open_map(std::size_t line);
  void close();
  /// Adds a finished value again.
  void copy(std::uint32_t value, std::size_t line);

  [[noreturn]] void fail(std::size_t line, std::string_view cause) const;
  /// The root; a null if nothing was added.
  Value finish();

 private:
  void admit(std::size_t line) const;

  std::shared_ptr<DocumentData> data_;
  const Deadline* deadline_;
  std::vector<std::uint32_t> open_;
  std::size_t copied_ = 0;
  std::size_t copied_bytes_ = 0;
};

/// `file` names the text in errors. A long parse throws OutOfTime past the deadline, if there is one.
Value parse_yaml(std::string_view text, const std::string& file, const Deadline* deadline = nullptr);
Value parse_json(std::string_view text, const std::string& file, const Deadline* deadline = nullptr);

}  // namespace survopt
