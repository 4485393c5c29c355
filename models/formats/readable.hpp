#pragma once

#include <string>
#include <string_view>

// Figures for people to read. Messages and files, which programs read too, use `format_number`.
namespace survopt {

/// "1,234,568", "3,683.5", "0.001235": every digit before the point, and few after it.
std::string readable_number(double value);
/// The same for a count.
std::string whole_number(std::size_t count);
/// "1 link", "1,200 links".
std::string readable_count(std::size_t count, std::string_view noun);
/// As `format_percent`, but a share that is not quite none or all never reads as 0.00% or 100.00%.
std::string readable_percent(double fraction);

}  // namespace survopt
