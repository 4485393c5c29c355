#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <string>
#include <vector>

// Writes small workbooks, for the tests and the fuzzer.
namespace survopt::test {

using NamedTexts = std::vector<std::pair<std::string, std::string>>;

/// A zip archive of these parts, without compression.
inline std::string zipped(const NamedTexts& parts) {
  const auto little = [](std::size_t value, int bytes) {
    std::string text;
    for (; bytes > 0; --bytes, value >>= 8U) text += static_cast<char>(value & 0xFFU);
    return text;
  };
  std::string archive;
  std::string directory;
  for (const auto& [name, content] : parts) {
    std::uint32_t crc = ~0U;
    for (const unsigned char byte : content) {
      crc ^= byte;
      for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1U) ^ ((crc & 1U) != 0 ? 0xEDB88320U : 0);
    }
    const std::string header = little(20, 2) + little(0, 8) + little(~crc, 4) + little(content.size(), 4) +
                               little(content.size(), 4) + little(name.size(), 2) + little(0, 2);
    directory += fmt::format("PK\1\2{}{}{}{}{}", little(20, 2), header, little(0, 10), little(archive.size(), 4), name);
    archive += fmt::format("PK\3\4{}{}{}", header, name, content);
  }
  return archive + directory + "PK\5\6" + little(0, 4) + little(parts.size(), 2) + little(parts.size(), 2) +
         little(directory.size(), 4) + little(archive.size(), 4) + little(0, 2);
}

/// Each sheet is a name and its XML. One whose name starts with '.' is hidden; one without XML is the first again.
inline std::string workbook_of(const NamedTexts& sheets, const std::string& strings = "<sst/>",
                               const std::string& styles = "<styleSheet/>") {
  const auto relation = [](std::string_view id, std::string_view type, std::string_view target) {
    return fmt::format(R"(<Relationship Id="{}" Type="x/{}" Target="{}"/>)", id, type, target);
  };
  NamedTexts parts{
      {"_rels/.rels", "<Relationships>" + relation("r", "officeDocument", "xl/workbook.xml") + "</Relationships>"},
      {"xl/strings.xml", strings},
      {"xl/styles.xml", styles}};
  std::string relations = relation("t", "sharedStrings", "strings.xml") + relation("s", "styles", "/xl/styles.xml");
  std::string list;
  for (std::size_t index = 0; index < sheets.size(); ++index) {
    const auto& [name, xml] = sheets[index];
    const std::string part = fmt::format("{}.xml", xml.empty() ? 0 : index);
    list += fmt::format(R"(<sheet name="{}" state="{}" r:id="{}"/>)", name,
                        name.starts_with('.') ? "hidden" : "visible", index);
    relations += relation(std::to_string(index), "worksheet", part);
    if (!xml.empty()) parts.emplace_back("xl/" + part, xml);
  }
  parts.emplace_back("xl/workbook.xml", "<workbook><sheets>" + list + "</sheets></workbook>");
  parts.emplace_back("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
  return zipped(parts);
}

}  // namespace survopt::test
