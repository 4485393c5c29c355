#pragma once

#include "survopt/models/formats/readers/draft.hpp"

namespace survopt::formats {

/// Walks the lines of a text that hold something other than a '#' comment.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}
  /// The next one, trimmed.
  std::optional<Mention> next();

 private:
  std::string_view rest_;
  std::size_t line_ = 0;
};

/// Takes the first word, up to a blank, off the text. Empty once there is none.
std::string_view take_word(std::string_view& text);
/// Whether the word is among these, which stand between blanks.
bool is_one_of(std::string_view word, std::string_view words);

/// The extension of a file's name, in lower case and with its dot.
std::string extension_of(const std::string& file);

}  // namespace survopt::formats
