#pragma once

#include <memory>

#include "survopt/models/formats/readers/draft.hpp"

struct zip;

namespace survopt::formats {

/// A zip archive in memory, whose bytes must outlive it.
class ZipArchive {
 public:
  /// For all the parts that are read, together.
  static constexpr std::size_t max_unpacked_bytes = std::size_t{128} << 20U;

  ZipArchive(std::string_view bytes, Draft& draft);

  bool has(const std::string& part) const;
  /// Fails if the part is not there or is damaged, and past the limit.
  std::string unpack(const std::string& part);

 private:
  Draft& draft_;
  std::unique_ptr<zip, void (*)(zip*)> archive_{nullptr, nullptr};
  std::size_t unpacked_ = 0;
};

/// Whether each part of an archive of XML ends with the tag that it began with, as one that was cut short does not.
/// The parts may be of any size. Throws InputError without libzip.
bool has_whole_xml_parts(std::string_view bytes);

}  // namespace survopt::formats
