#include "survopt/drivers/registry/saved_job.hpp"

#include <filesystem>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/document.hpp"

namespace survopt {

OptionMap saved_options(const Value& document) {
  OptionMap options;
  const std::optional<Value> saved = document.given("options");
  if (!saved) return options;
  for (const auto& [key, value] : saved->entries()) {
    std::string name = key.text();
    std::ranges::replace(name, '_', '-');
    if (!value.is_null()) options[name] = value.text();
  }
  return options;
}

Job saved_job(const Registry& registry, const Value& result, OptionMap options) {
  require_format(result);
  const std::shared_ptr<const Problem> problem = registry.find(result.at("problem").text());
  // A method of another program's registry defines nothing here.
  if (const auto method = result.given("method");
      method && std::ranges::count(problem->methods(), method->text(), &MethodInfo::name) > 0) {
    options["method"] = method->text();
  }
  const OptionMap saved = saved_options(result);
  for (const OptionSpec& spec : problem->info().options) {
    if (saved.contains(spec.name) && !spec.tuning) options.emplace(spec.name, saved.at(spec.name));
  }
  return {registry, problem->info().name, options};
}

void add_saved_options(const Value& result, const std::string& file, const std::vector<OptionSpec>& specs,
                       OptionMap& options) {
  namespace fs = std::filesystem;
  const OptionMap saved = saved_options(result);
  for (const OptionSpec& spec : specs) {
    const auto value = saved.find(spec.name);
    if (spec.tuning || value == saved.end() || !options.insert(*value).second) continue;
    std::error_code ignored;
    if (!spec.is_file(value->second) || fs::exists(value->second, ignored)) continue;
    // The result may have been made in another folder, and moved with its files.
    options[spec.name] = (fs::path(file).parent_path() / fs::path(value->second).filename()).string();
    if (fs::exists(options[spec.name], ignored)) continue;
    const Value all = result.at("options");
    all.find(spec.name).value_or(all).fail(quote(value->second) + " is not found; give its place with --" + spec.name);
  }
}

}  // namespace survopt
