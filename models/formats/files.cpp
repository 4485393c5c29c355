#include "survopt/models/formats/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cstring>
#include <filesystem>
#include <fstream>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/encoding.hpp"

namespace survopt {
namespace {

namespace fs = std::filesystem;

bool write_all(int file, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(file, text.data(), text.size());
    if (written < 0 && errno != EINTR) return errno == EPIPE;
    if (written > 0) text.remove_prefix(written);
  }
  return true;
}

/// A device, a pipe or a link to one must be written to, not replaced.
bool is_special(const std::string& path) {
  std::error_code ignored;
  return fs::exists(path, ignored) && !fs::is_regular_file(path, ignored);
}

}  // namespace

std::string read_bytes(const std::string& path, std::size_t max_bytes) {
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) throw InputError(printable(path) + ": is a folder, not a file");
  const auto unreadable = [&] {
    return InputError(fmt::format("{}: cannot be read: {}", printable(path), std::strerror(errno)));
  };
  const auto require_room = [&](std::uintmax_t size) {
    if (size > max_bytes)
      throw TooLarge(fmt::format("{}: is larger than the limit of {} MiB", printable(path), max_bytes >> 20U));
  };
  std::ifstream file(path, std::ios::binary);
  if (!file) throw unreadable();
  std::string bytes;
  if (const std::uintmax_t size = fs::file_size(path, ignored); !ignored) {
    require_room(size);
    bytes.reserve(size);
  }
  // A pipe has no size to ask for.
  std::array<char, 1U << 16U> chunk{};
  while (file.read(chunk.data(), chunk.size()).gcount() > 0) {
    require_room(bytes.size() + file.gcount());
    bytes.append(chunk.data(), file.gcount());
  }
  if (file.bad()) throw unreadable();
  return bytes;
}

std::string read_text_file(const std::string& path) {
  // A plan for all pairs of a large network runs to hundreds of megabytes.
  constexpr std::size_t max_bytes = std::size_t{1} << 30U;
  return decode(read_bytes(path, max_bytes), path).text;
}

void require_writable(const std::string& path) {
  if (path == "-") return;
  std::error_code ignored;
  if (path.empty()) throw InputError("the name of the output file is empty");
  if (fs::is_directory(path, ignored)) throw InputError(printable(path) + ": is a folder, not a file");
  const fs::path needed = is_special(path) ? fs::path(path) : fs::absolute(path).parent_path() / ".";
  if (access(needed.c_str(), W_OK) != 0) {
    throw InputError(fmt::format("{}: cannot be written: {}", printable(path), std::strerror(errno)));
  }
}

void write_file(const std::string& path, std::string_view text) {
  write_file(path, [&](const TextSink& sink) { sink(text); });
}

void write_file(const std::string& path, const std::function<void(const TextSink&)>& produce) {
  require_writable(path);
  const auto fail = [&](int error) {
    throw InternalError(fmt::format("{}: cannot be written: {}", path == "-" ? "standard output" : printable(path),
                                    std::strerror(error)));
  };
  const auto write_to = [&](int file) {
    produce([&](std::string_view text) {
      if (!write_all(file, text)) fail(errno);
    });
  };
  if (path == "-") return write_to(STDOUT_FILENO);
  static std::atomic<unsigned> serial{0};
  const bool in_place = is_special(path);
  const fs::path target = in_place ? fs::path(path) : fs::weakly_canonical(fs::absolute(path));
  const fs::path draft =
      in_place ? target : target.parent_path() / fmt::format(".survopt-{}-{}.part", getpid(), serial++);
  const int file = open(draft.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (file < 0) fail(errno);
  try {
    write_to(file);
    if (!in_place && (fsync(file) != 0 || rename(draft.c_str(), target.c_str()) != 0)) fail(errno);
  } catch (...) {
    close(file);
    if (!in_place) unlink(draft.c_str());
    throw;
  }
  close(file);
}

}  // namespace survopt
