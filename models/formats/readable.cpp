#include "survopt/models/formats/readable.hpp"

#include <fmt/format.h>

#include "survopt/models/base/numbers.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt {

std::string readable_number(double value) {
  const double size = std::abs(value);
  if (size == 0) return "0";
  const double digits = std::floor(std::log10(size)) + 1;
  if (!(digits > -4 && digits <= 15)) return fmt::format("{:.4g}", value);
  const int decimals = static_cast<int>(digits < 2 ? 4 - digits : std::clamp(6 - digits, 0.0, 2.0));
  std::string text = fmt::format("{:.{}f}", size, decimals);
  if (decimals > 0) text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  for (std::size_t end = std::min(text.find('.'), text.size()); end > 3; end -= 3) text.insert(end - 3, ",");
  return value < 0 ? "-" + text : text;
}

std::string whole_number(std::size_t count) { return readable_number(static_cast<double>(count)); }

std::string readable_count(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", whole_number(count), noun, count == 1 ? "" : "s");
}

std::string readable_percent(double fraction) {
  std::string text = format_percent(fraction);
  if (text == "0.00%" && fraction > tolerance_of::cancellation) return "<0.01%";
  if (text == "100.00%" && exceeds(1, fraction)) return ">99.99%";
  return text;
}

}  // namespace survopt
