#include "survopt/heuristics/coding/shapes.hpp"

#include <array>

#include "survopt/models/base/text.hpp"

namespace survopt::coding {
namespace {

/// From text such as "a b ab | c c": a word is a stream, its letters are the sources, and a bar ends a part.
Shape shape_of(std::string name, std::string_view text, std::optional<std::size_t> anchor = std::nullopt) {
  Shape shape{.name = std::move(name), .anchor = anchor};
  for (const std::string& part : split(text, '|')) {
    std::vector<SourceSet>& streams = shape.parts.emplace_back();
    for (const std::string& word : split(part, ' ')) {
      SourceSet& sources = streams.emplace_back();
      for (const char letter : word) sources |= 1U << static_cast<unsigned>(letter - 'a');
    }
  }
  return shape;
}

}  // namespace

const std::vector<Shape>& scenarios(std::size_t sources) {
  static const std::vector<Shape> of_three{
      shape_of("1", "a a | b b | c c"), shape_of("2.1", "a b c abc", 0), shape_of("2.2", "a b c abc", 1),
      shape_of("2.3", "a b c abc", 2),  shape_of("3.1", "b c ab ac"),    shape_of("3.2", "a c ab bc"),
      shape_of("3.3", "a b ac bc"),     shape_of("4.1", "a b ab | c c"), shape_of("4.2", "a c ac | b b"),
      shape_of("4.3", "b c bc | a a"),  shape_of("5.1", "a b ab c c"),   shape_of("5.2", "a c ac b b"),
      shape_of("5.3", "b c bc a a"),
  };
  return sources == 3 ? of_three : joint_shapes(sources);
}

const std::vector<Shape>& joint_shapes(std::size_t sources) {
  static const std::array<std::vector<Shape>, 3> by_size{{
      {shape_of("alone", "a a")},
      {shape_of("pair", "a b ab")},
      {shape_of("2", "a b c abc"), shape_of("3.1", "b c ab ac"), shape_of("3.2", "a c ab bc"),
       shape_of("3.3", "a b ac bc")},
  }};
  return by_size.at(sources - 1);
}

}  // namespace survopt::coding
