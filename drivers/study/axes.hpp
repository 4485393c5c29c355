#pragma once

#include "survopt/drivers/registry/options.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/formats/document.hpp"

namespace survopt::study {

inline constexpr std::size_t most_runs = 100'000;

/// An option in a study file, with the values that it takes in turn. Nothing stands for "not given".
struct OptionAxis {
  std::string name;
  std::vector<std::optional<std::string>> values;
  Value place;
};

/// The entries of a map, apart from those with `other_keys`. A key is an option's name, with - or _ between its words.
/// A value is a single one, a list, or a range {from, to, step}.
std::vector<OptionAxis> read_axes(const Value& map, const std::vector<OptionSpec>& specs,
                                  const std::vector<std::string>& other_keys);

/// Every choice of one value from each axis; the last axis turns fastest. Refuses more than `most_runs`.
std::vector<OptionMap> cross(const std::vector<OptionAxis>& axes);

/// Calls `check`, and puts the file and line of `place` before the message of an InputError.
template <class Check>
auto blame(const Value& place, const Check& check) {
  try {
    return check();
  } catch (const InputError& error) {
    place.fail(error.what());
  }
}

}  // namespace survopt::study
