#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace survopt {

/// The file as it is. Throws InputError if it cannot be read, and TooLarge past `max_bytes`.
std::string read_bytes(const std::string& path, std::size_t max_bytes);

/// The text of a file of up to 1 GiB, as `decode` gives it. Throws InputError if it cannot be read.
std::string read_text_file(const std::string& path);

/// Throws InputError if the file could not be written, so that a long run need not find out at its end.
void require_writable(const std::string& path);

/// Writes the whole file or leaves what was there untouched. "-" is standard output.
/// A pipe that its reader has closed takes the rest in silence.
void write_file(const std::string& path, std::string_view text);

/// The same for text that comes in pieces: `produce` hands each to the function that it is given.
using TextSink = std::function<void(std::string_view)>;
void write_file(const std::string& path, const std::function<void(const TextSink&)>& produce);

}  // namespace survopt
