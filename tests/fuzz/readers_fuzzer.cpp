#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "models/formats/workbooks.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/instance_yaml.hpp"
#include "survopt/models/formats/load.hpp"
#include "survopt/models/formats/readers/readers.hpp"
#include "survopt/models/formats/readers/resolve.hpp"
#include "survopt/models/formats/unicode.hpp"

// Any bytes must either be refused with a message that names the file, or give an instance that survives conversion.
namespace survopt {
namespace {

void require(bool holds, const std::string& fault) {
  if (holds) return;
  std::fprintf(stderr, "%s\n", fault.c_str());
  std::abort();
}

void check_message(const std::string& message) {
  require(message.starts_with("input"), "the file is not named: " + message);
  require(message == printable(message), "a message could steer a terminal: " + printable(message));
}

void read_as_instance(const std::string& bytes, const std::string& file) {
  std::string converted;
  try {
    converted = instance_yaml(parse_instance(bytes, file, {.on_note = check_message}).instance);
  } catch (const InputError& error) {
    check_message(error.what());
    return;
  }
  require(utf8_fault(converted) == std::string::npos, "the instance is not UTF-8");
  require(instance_yaml(parse_instance(converted, "input.yaml").instance) == converted, "changed:\n" + converted);
}

void read_as_sites(const std::string& bytes, const std::string& file) {
  formats::Draft draft(file, formats::Purpose::sites, {});
  try {
    formats::read_any(bytes, draft);
  } catch (const InputError& error) {
    check_message(error.what());
  }
}

/// Hardly any change to an archive passes its checksums. So the lines of such an input are the parts of a workbook:
/// its strings, its styles, and then its sheets.
std::string packed_if_parts(const std::string& bytes) {
  const std::vector<std::string> parts = split(bytes, '\n');
  if (!bytes.starts_with("<sst") || parts.size() < 3) return bytes;
  test::NamedTexts sheets;
  for (std::size_t part = 2; part < parts.size(); ++part) {
    if (!parts[part].empty()) sheets.emplace_back(std::to_string(part), parts[part]);
  }
  return test::workbook_of(sheets, parts[0], parts[1]);
}

void read_as_addition(const std::string& bytes, const std::string& file, formats::Purpose purpose) {
  static const Instance triangle =
      parse_instance("nodes: [a, b, {id: c, label: Köln}]\nlinks: [{from: a, to: b}, {from: b, to: c}]", "base")
          .instance;
  formats::Draft draft(file, purpose, {}, &triangle.network());
  try {
    formats::read_any(bytes, draft);
    if (purpose == formats::Purpose::demands) {
      triangle.with_demands(formats::resolve_demand_file(draft, triangle.network()));
    } else {
      triangle.with_logical_links(formats::resolve_logical_file(draft, triangle.network()));
    }
  } catch (const InputError& error) {
    check_message(error.what());
  }
}

}  // namespace
}  // namespace survopt

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using survopt::formats::Purpose;
  constexpr std::array names{"input", "input.csv", "input.yaml", "input", "input.intra"};
  const std::string bytes = survopt::packed_if_parts(std::string(data, data + size));
  const std::string file = names[size % names.size()];
  survopt::read_as_instance(bytes, file);
  survopt::read_as_addition(bytes, file, size % 4 == 0 ? Purpose::logical_links : Purpose::demands);
  if (size % 4 == 1) survopt::read_as_sites(bytes, file);
  return 0;
}
