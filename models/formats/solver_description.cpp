#include "survopt/models/formats/solver_description.hpp"

#include <filesystem>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/formats/document.hpp"
#include "survopt/models/formats/files.hpp"
#include "survopt/models/solvers/command.hpp"

namespace survopt {

std::shared_ptr<const solvers::Adapter> load_solver_description(const std::string& path) {
  const Value root = parse_yaml(read_text_file(path), path);
  root.allow_keys({"name", "command", "needs", "files", "suffixes", "xml", "start", "limit", "unbounded", "infeasible",
                   "optimal", "bound"});
  const auto texts = [](const std::optional<Value>& list) {
    std::vector<std::string> all;
    for (const Value& item : list ? list->items() : std::vector<Value>()) all.push_back(item.text());
    return all;
  };
  solvers::CommandDescription description{.name = root.at("name").text(),
                                          .command = texts(root.at("command")),
                                          .needs = texts(root.find("needs")),
                                          .limit = texts(root.find("limit")),
                                          .unbounded = texts(root.find("unbounded")),
                                          .infeasible = texts(root.find("infeasible")),
                                          .optimal = texts(root.at("optimal"))};
  if (const auto bound = root.find("bound")) description.bound = bound->text();
  if (const auto files = root.find("files")) {
    for (const auto& [name, text] : files->entries()) description.files[name.text()] = text.text();
  }
  if (const auto start = root.find("start")) {
    start->allow_keys({"arguments", "header", "line", "footer"});
    description.start_arguments = texts(start->at("arguments"));
    if (const auto header = start->find("header")) description.start_header = header->text();
    if (const auto line = start->find("line")) description.start_line = line->text();
    if (const auto footer = start->find("footer")) description.start_footer = footer->text();
  }
  if (const auto suffixes = root.find("suffixes")) {
    suffixes->allow_keys({"solution", "start"});
    if (const auto solution = suffixes->find("solution")) description.solution_suffix = solution->text();
    if (const auto start = suffixes->find("start")) description.start_suffix = start->text();
  }
  if (const auto xml = root.find("xml")) {
    xml->allow_keys({"element", "name", "value"});
    description.xml = {xml->at("element").text(), xml->at("name").text(), xml->at("value").text()};
  }
  if (!description.command.empty() && description.command[0].find('/') != std::string::npos) {
    description.command[0] = (std::filesystem::absolute(path).parent_path() / description.command[0]).string();
  }
  try {
    std::shared_ptr<const solvers::Adapter> adapter = solvers::command_adapter(std::move(description));
    if (const std::optional<std::string> reason = adapter->unavailable()) throw InputError(*reason);
    return adapter;
  } catch (const InputError& error) {
    root.fail(error.what());
  }
}

bool is_solver_description(const std::string& name) {
  return name.ends_with(".yaml") || name.ends_with(".yml") || name.find('/') != std::string::npos;
}

}  // namespace survopt
