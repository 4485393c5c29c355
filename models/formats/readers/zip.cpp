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
  SURVOPT_ZIP_FUNCTION(fread);
  SURVOPT_ZIP_FUNCTION(fclose);
#undef SURVOPT_ZIP_FUNCTION
};

const ZipLibrary& libzip() {
  static const ZipLibrary library;
  return library;
}

}  // namespace

ZipArchive::ZipArchive(std::string_view bytes, Draft& draft) : draft_(draft) {
  if (!libzip().complete()) draft.fail(0, "a workbook needs the library libzip; install it, or save the sheets as CSV");
  zip_source_t* const source = libzip().source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  archive_ = {source == nullptr ? nullptr : libzip().open_from_source(source, ZIP_RDONLY, nullptr), libzip().discard};
  if (archive_) return;
  libzip().source_free(source);
  draft.fail(0, "the workbook or zip archive is damaged; is the file cut short?");
}

bool ZipArchive::has(const std::string& part) const {
  return libzip().name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::string ZipArchive::unpack(const std::string& part) {
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      libzip().fopen(archive_.get(), part.c_str(), ZIP_FL_NOCASE), libzip().fclose);
  if (!file) draft_.fail(0, "the workbook is damaged: its part " + quote(part) + " cannot be opened");
  std::string bytes;
  std::array<char, std::size_t{1} << 16U> chunk{};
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
