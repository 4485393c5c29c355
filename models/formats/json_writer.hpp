#pragma once

/// Writing JSON, as a problem does in `write_plan`. To read it back, see value.hpp.

#include <concepts>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace survopt {

/// Text as a JSON string, which is also a YAML string. Safe inside an HTML script element and on a terminal.
std::string json_string(std::string_view text);

/// Writes JSON straight to text: a plan can hold millions of link ids, too many for a tree in memory.
/// The top three levels get a line per member; deeper ones stay on one line.
/// Inside an object each value must follow a `key`; the writer does not check that.
///
///     json.object([&] {
///       json.field("cost", 11);
///       json.key("loads").list(loads, [&](double load) { json.value(load); });
///     });
class JsonWriter {
 public:
  JsonWriter() = default;
  /// Hands the text to `sink` in pieces as it grows; `take()` then gives only the last.
  explicit JsonWriter(std::function<void(std::string_view)> sink) : sink_(std::move(sink)) {}

  /// Calls `members()` between the braces.
  template <std::invocable Members>
  JsonWriter& object(const Members& members) {
    open('{');
    members();
    return close('}');
  }
  /// Calls `write(item)` for each item.
  template <class Items, class Write>
  JsonWriter& list(const Items& items, const Write& write) {
    open('[');
    for (const auto& item : items) write(item);
    return close(']');
  }

  JsonWriter& key(std::string_view name);
  JsonWriter& value(std::string_view text);
  JsonWriter& value(const char* text) { return value(std::string_view(text)); }
  /// A number that is not finite is written as null.
  JsonWriter& value(double number);
  template <std::integral Whole>
  JsonWriter& value(Whole number) {
    if constexpr (std::same_as<Whole, bool>) return raw(number ? "true" : "false");
    return raw(std::to_string(number));
  }
  template <class T>
  JsonWriter& value(const std::optional<T>& maybe) {
    return maybe ? value(*maybe) : null();
  }
  JsonWriter& null() { return raw("null"); }
  /// A value that is JSON already.
  JsonWriter& raw(std::string_view json);

  /// A key and its value.
  template <class T>
  JsonWriter& field(std::string_view name, const T& content) {
    return key(name).value(content);
  }

  /// The finished text, with a final line break.
  std::string take() { return std::move(text_ += '\n'); }

 private:
  void open(char bracket);
  JsonWriter& close(char bracket);
  void separate();

  std::function<void(std::string_view)> sink_;
  std::string text_;
  std::size_t depth_ = 0;
  bool first_ = true;
  bool after_key_ = false;
};

}  // namespace survopt
