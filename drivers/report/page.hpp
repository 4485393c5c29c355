#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace survopt::report {

/// One HTML page that holds the data, and the scripts that draw it: those of all pages, then these of assets/.
std::string fill_page(std::string_view kind, std::initializer_list<std::string_view> scripts, std::string_view json);

}  // namespace survopt::report
