#pragma once

#include <string>

namespace survopt {

struct DecodedText {
  std::string text;
  /// What had to be assumed, for the user; empty if the file was UTF-8 or said what it was.
  std::string note;
};

/// The bytes of a file as UTF-8 with plain line ends. Honours a byte-order mark and an XML declaration, and otherwise
/// takes Western European text that is not UTF-8 for Windows-1252. Throws InputError for anything else.
DecodedText decode(std::string bytes, const std::string& file);

}  // namespace survopt
