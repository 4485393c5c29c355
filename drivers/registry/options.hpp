#pragma once

/// How options are declared, checked and read. The command line, study files and programs use the same names.

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "survopt/models/base/numbers.hpp"

namespace survopt {

/// Options as a user gave them: the name without dashes, and the value as text. A flag's value is "true" or "false".
using OptionMap = std::map<std::string, std::string>;

/// One option. The command line, `--help` and study files all read these.
struct OptionSpec {
  enum class Kind : std::uint8_t { text, flag, number, integer, choice };

  std::string name;
  Kind kind = Kind::text;
  std::string help;
  /// The default; empty for none.
  std::string fallback;
  std::vector<std::string> choices;
  /// The range of a number. `positive` leaves 0 out of it.
  double least = 0;
  double most = infinity;
  bool positive = false;
  /// The methods that honour it; all, if empty. With any other it is refused.
  std::vector<std::string> methods;
  /// Whether it only steers a method and leaves the problem as it is. `compare` then still runs the other methods.
  bool tuning = false;
  /// Whether its value names a file that is read. No output may overwrite it, and `verify` looks for it beside a
  /// result.
  bool names_file = false;

  bool applies_to(const std::string& method) const;
  /// Whether this value is the name of a file. The word "all-pairs" may stand in place of a file, and is not one.
  bool is_file(const std::string& value) const;
  /// Throws InputError if the value is not of this kind and range.
  void check(const std::string& value) const;
};

/// Checked options with their defaults. Asking for one that has neither a value nor a default throws InputError.
class OptionValues {
 public:
  OptionValues() = default;
  /// Throws InputError for an unknown name or a bad value.
  OptionValues(std::vector<OptionSpec> specs, OptionMap given);

  const std::vector<OptionSpec>& specs() const { return specs_; }
  const OptionMap& given() const { return given_; }
  /// Whether the user gave it, whatever its default. A flag given as false does not count.
  bool has(const std::string& name) const { return given_.contains(name); }

  /// The given value, or else the default. Unlike the functions below, it returns nothing where there is neither.
  std::optional<std::string> find(const std::string& name) const;
  std::string text(const std::string& name) const;
  double number(const std::string& name) const;
  std::int64_t integer(const std::string& name) const { return static_cast<std::int64_t>(number(name)); }

 private:
  std::vector<OptionSpec> specs_;
  OptionMap given_;
};

}  // namespace survopt
