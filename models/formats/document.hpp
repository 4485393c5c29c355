#pragma once

#include "survopt/models/formats/value.hpp"

namespace survopt {

class Deadline;

/// Makes a document from a parser's events. In a map, keys and values take turns.
class DocumentBuilder {
 public:
  static constexpr std::size_t max_depth = 64;
  static constexpr std::size_t max_values = 100'000'000;
  /// The most values, and the most text, that aliases may add to a document.
  static constexpr std::size_t max_copied = 5'000'000;
  static constexpr std::size_t max_copied_bytes = std::size_t{64} << 20U;

  explicit DocumentBuilder(std::string file, const Deadline* deadline = nullptr);

  /// Makes room for this many values at once, since growing would hold them twice.
  void reserve(std::size_t values);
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
/// For the JSON of networks: Python's bare NaN and Infinity are read as text, and a file with more values than any
/// network has is refused before it is parsed.
Value parse_network_json(std::string_view text, const std::string& file, const Deadline* deadline = nullptr);
/// The text with only the first members of each long list, and of each huge map outside a list. Lines keep their
/// numbers.
std::string abridged_json(std::string_view text);

/// Refuses a document of a later format.
void require_format(const Value& document);

}  // namespace survopt
