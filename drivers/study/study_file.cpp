#include "survopt/drivers/study/study_file.hpp"

#include <fmt/format.h>

#include <set>

#include "survopt/drivers/study/axes.hpp"
#include "survopt/drivers/study/groups.hpp"
#include "survopt/drivers/study/run_options.hpp"
#include "survopt/drivers/study/sources.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/files.hpp"

namespace survopt::study {
namespace {

/// The keys in stored folders begin with this. Another value would make a study repeat all its finished runs.
constexpr std::string_view key_scheme = "0.1.0";

class StudyReader {
 public:
  StudyReader(const Registry& registry, const std::string& path, std::function<void(const std::string&)> on_note,
              std::optional<std::string> time_limit)
      : registry_(registry),
        specs_(run_option_specs(registry)),
        path_(std::filesystem::absolute(path)),
        root_(parse_yaml(read_text_file(path), path)),
        on_note_(std::move(on_note)),
        time_limit_(std::move(time_limit)) {}

  StudyFile read() {
    if (const auto format = root_.find("format"); format && format->integer() != 1)
      format->fail("this release reads study files of format 1");
    const std::vector<OptionAxis> shared = checked_axes(root_, {"format", "name", "description", "instances", "runs"});
    const std::vector<Value> entries = root_.at("runs").items();
    if (entries.empty()) root_.at("runs").fail("there are no runs");
    std::vector<Source> sources;
    if (const auto instances = root_.find("instances")) sources = read_sources(*instances, path_);
    for (const Value& entry : entries) {
      const std::vector<Recipe> recipes = recipes_of(entry, shared);
      const std::optional<Value> own = entry.find("instances");
      if (!own && sources.empty()) entry.fail("the key 'instances' is missing, both here and at the top");
      for (const Source& source : own ? read_sources(*own, path_) : sources) add_runs(source, recipes);
    }
    for (const OptionAxis& axis : shared) {
      if (!shared_in_use_.contains(axis.name)) on_note_("no run takes the study's " + quote(axis.name));
    }

    Study& study = file_.study;
    study.name = root_.given("name") ? root_.at("name").text() : path_.stem().string();
    study.description = root_.given("description") ? std::string(trim(root_.at("description").text())) : "";
    study.version = version();
    for (std::vector<Run>& of_instance : group_by(runs_, [](const Run& run) { return run.instance; }))
      std::ranges::move(of_instance, std::back_inserter(study.runs));
    return std::move(file_);
  }

 private:
  /// Values that are wrong for every problem are refused at their own line, whether or not a run takes them.
  std::vector<OptionAxis> checked_axes(const Value& map, const std::vector<std::string>& other_keys) const {
    std::vector<OptionAxis> axes = read_axes(map, specs_, other_keys);
    const auto check = [&](const std::string& name, const std::string& value) {
      if (name == "problem") registry_.find(value);
      if (name == "memory-limit") parse_memory(value);
      if (name == "solver") find_solver(registry_, value, path_.parent_path());
      if (std::ranges::count(specs_, name, &OptionSpec::name) == 1)
        std::ranges::find(specs_, name, &OptionSpec::name)->check(value);
    };
    for (const OptionAxis& axis : axes) {
      for (const std::optional<std::string>& value : axis.values) {
        if (value) blame(axis.place, [&] { check(axis.name, *value); });
      }
    }
    return axes;
  }

  std::vector<Recipe> recipes_of(const Value& entry, const std::vector<OptionAxis>& shared) {
    const std::vector<OptionAxis> own = checked_axes(entry, {"instances"});
    std::vector<OptionAxis> inherited = shared;
    std::erase_if(inherited,
                  [&](const OptionAxis& axis) { return std::ranges::count(own, axis.name, &OptionAxis::name) > 0; });
    std::vector<OptionAxis> axes = own;
    axes.insert(axes.end(), inherited.begin(), inherited.end());

    std::vector<Recipe> recipes;
    for (OptionMap& choice : cross(axes)) {
      if (time_limit_) choice["time-limit"] = *time_limit_;
      recipes.push_back(blame(entry, [&] { return make_recipe(registry_, choice, path_.parent_path()); }));
    }
    const auto in_use = [&](const OptionAxis& axis) {
      const auto takes_it = [&](const Recipe& recipe) {
        return recipe.run.job_options.contains(axis.name) || recipe.run.options.contains(axis.name);
      };
      const auto asks_nothing = [](const auto& value) { return !value || value == "false"; };
      return axis.name == "problem" || std::ranges::all_of(axis.values, asks_nothing) ||
             std::ranges::any_of(recipes, takes_it);
    };
    for (const OptionAxis& axis : own) {
      if (!in_use(axis)) axis.place.fail("none of this entry's runs takes this option");
    }
    for (const OptionAxis& axis : inherited) {
      if (in_use(axis)) shared_in_use_.insert(axis.name);
    }
    return recipes;
  }

  void add_runs(const Source& source, const std::vector<Recipe>& recipes) {
    if (!source.generator.empty()) file_.generated[source.path] = source.text;
    for (const Recipe& recipe : recipes) {
      Run run = recipe.run;
      run.instance = source.name;
      run.generator = source.generator;
      run.path = source.path;
      run.content = content_of(source, recipe.job);
      run.key = digest(fmt::format("{} {} {}", key_scheme, run.content, recipe.identity));
      if (listed_.emplace(run.instance, run.key).second) runs_.push_back(std::move(run));
      if (runs_.size() > most_runs) source.place.fail(fmt::format("this makes more than {} runs", most_runs));
    }
  }

  /// Reads the instance once for each way in which jobs read it.
  const std::string& content_of(const Source& source, const Job& job) {
    std::vector<std::string> way{source.path, job.problem().info().name, job.options().find("logical").value_or("")};
    for (const OptionSpec& spec : reading_options()) way.push_back(job.options().find(spec.name).value_or(""));
    std::string& content = contents_[way];
    if (!content.empty()) return content;
    if (interrupted()) throw OutOfTime("interrupted while reading instances");
    const auto note_once = [&](const std::string& note) {
      if (notes_.insert(note).second) on_note_(note);
    };
    content = blame(source.place, [&] {
      return content_digest(load_source(source, job, {.on_note = note_once}), job.problem().info().name);
    });
    return content;
  }

  const Registry& registry_;
  std::vector<OptionSpec> specs_;
  std::filesystem::path path_;
  Value root_;
  std::function<void(const std::string&)> on_note_;
  std::optional<std::string> time_limit_;

  StudyFile file_;
  std::vector<Run> runs_;
  std::set<std::pair<std::string, std::string>> listed_;
  std::map<std::vector<std::string>, std::string> contents_;
  std::set<std::string> notes_;
  std::set<std::string> shared_in_use_;
};

}  // namespace

StudyFile read_study_file(const Registry& registry, const std::string& path,
                          const std::function<void(const std::string&)>& on_note,
                          const std::optional<std::string>& time_limit) {
  return StudyReader(registry, path, on_note, time_limit).read();
}

}  // namespace survopt::study
