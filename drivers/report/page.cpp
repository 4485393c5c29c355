#include "survopt/drivers/report/page.hpp"

#include "survopt/drivers/report/assets.hpp"

namespace survopt::report {
namespace {

/// In JSON a '<' stands only inside strings, where its escape means the same but cannot end a script element.
void append_data(std::string& html, std::string_view json) {
  for (const char character : json) {
    if (character == '<') {
      html += "\\u003c";
    } else {
      html += character;
    }
  }
}

void append_scripts(std::string& html, std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names) html.append("<script>").append(asset(name).value()).append("</script>\n");
}

}  // namespace

std::string fill_page(std::string_view kind, std::initializer_list<std::string_view> scripts, std::string_view json) {
  std::string html;
  std::string_view rest = asset("page.html").value();
  for (std::size_t open = rest.find("{{"); open != std::string_view::npos; open = rest.find("{{")) {
    const std::size_t close = rest.find("}}", open);
    const std::string_view slot = rest.substr(open + 2, close - open - 2);
    html += rest.substr(0, open);
    if (slot == "kind") {
      html += kind;
    } else if (slot == "data") {
      append_data(html, json);
    } else if (slot == "scripts") {
      append_scripts(html, {"page.js", "table.js"});
      append_scripts(html, scripts);
    } else {
      html += asset(slot).value();
    }
    rest.remove_prefix(close + 2);
  }
  return html += rest;
}

}  // namespace survopt::report
