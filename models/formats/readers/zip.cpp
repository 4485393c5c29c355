#include "survopt/models/formats/readers/zip.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <array>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/shared_library.hpp"

namespace survopt::formats {
namespace {

/// libzip brings a crypto library with it. Linked in, the two would add a quarter to the start-up of every command.
struct ZipLibrary : SharedLibrary {
  ZipLibrary() : SharedLibrary({"libzip.so.5", "libzip.so.4"}) {}

#define SURVOPT_ZIP_FUNCTION(name) decltype(zip_##name)* const name = find<decltype(zip_##name)>("zip_" #name)
  SURVOPT_ZIP_FUNCTION(source_buffer_create);
  SURVOPT_ZIP_FUNCTION(source_free);
  SURVOPT_ZIP_FUNCTION(open_from_source);
  SURVOPT_ZIP_FUNCTION(discard);
  SURVOPT_ZIP_FUNCTION(name_locate);
  SURVOPT_ZIP_FUNCTION(fopen);
  SURVOPT_ZIP_FUNCTION(get_num_entries);
  SURVOPT_ZIP_FUNCTION(fopen_index);
  SURVOPT_ZIP_FUNCTION(fread);
  SURVOPT_ZIP_FUNCTION(fclose);
#undef SURVOPT_ZIP_FUNCTION
};

const ZipLibrary& libzip() {
  static const ZipLibrary library;
  return library;
}

constexpr std::string_view lacks_libzip = "a workbook needs the library libzip; install it, or save the sheets as CSV";

using OpenArchive = std::unique_ptr<zip, void (*)(zip*)>;
using OpenPart = std::unique_ptr<zip_file_t, int (*)(zip_file_t*)>;
using PartChunk = std::array<char, std::size_t{1} << 16U>;

/// Null if it is damaged.
OpenArchive open_archive(std::string_view bytes) {
  zip_source_t* const source = libzip().source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  OpenArchive archive(source == nullptr ? nullptr : libzip().open_from_source(source, ZIP_RDONLY, nullptr),
                      libzip().discard);
  if (!archive) libzip().source_free(source);
  return archive;
}

bool ends_as_it_began(zip_file_t* part) {
  constexpr std::size_t kept = 256;
  std::string head;
  std::string tail;
  PartChunk chunk{};
  while (const zip_int64_t size = libzip().fread(part, chunk.data(), chunk.size())) {
    if (size < 0) return false;
    tail.append(chunk.data(), size);
    if (head.empty()) head = tail.substr(0, kept);
    tail.erase(0, tail.size() - std::min(tail.size(), kept));
  }
  // The root follows the XML declaration.
  const std::size_t root = head.find('<', 1);
  if (root == std::string::npos) return false;
  return trim(tail).ends_with("</" + head.substr(root + 1, head.find_first_of(" >", root) - root - 1) + ">");
}

}  // namespace

bool has_whole_xml_parts(std::string_view bytes) {
  if (!libzip().complete()) throw InputError(std::string(lacks_libzip));
  const OpenArchive archive = open_archive(bytes);
  if (!archive) return false;
  for (zip_int64_t index = 0; index < libzip().get_num_entries(archive.get(), 0); ++index) {
    const OpenPart part(libzip().fopen_index(archive.get(), index, 0), libzip().fclose);
    if (!part || !ends_as_it_began(part.get())) return false;
  }
  return true;
}

ZipArchive::ZipArchive(std::string_view bytes, Draft& draft) : draft_(draft) {
  if (!libzip().complete()) draft.fail(0, std::string(lacks_libzip));
  archive_ = open_archive(bytes);
  if (!archive_) draft.fail(0, "the workbook or zip archive is damaged; is the file cut short?");
}

bool ZipArchive::has(const std::string& part) const {
  return libzip().name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::string ZipArchive::unpack(const std::string& part) {
  const OpenPart file(libzip().fopen(archive_.get(), part.c_str(), ZIP_FL_NOCASE), libzip().fclose);
  if (!file) draft_.fail(0, "the workbook is damaged: its part " + quote(part) + " cannot be opened");
  std::string bytes;
  PartChunk chunk{};
  // The sizes that an archive states can be false, so the bytes are counted as they come.
  while (const zip_int64_t size = libzip().fread(file.get(), chunk.data(), chunk.size())) {
    if (size < 0) draft_.fail(0, "the workbook is damaged: its part " + quote(part) + " cannot be unpacked");
    unpacked_ += size;
    if (unpacked_ > max_unpacked_bytes) {
      throw TooLarge(fmt::format("{}: the workbook unpacks to more than the limit of {} MiB; save its sheets as CSV",
                                 printable(draft_.file), max_unpacked_bytes >> 20U));
    }
    bytes.append(chunk.data(), size);
  }
  return bytes;
}

}  // namespace survopt::formats
