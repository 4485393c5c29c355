#include "survopt/drivers/study/sources.hpp"

#include <fmt/format.h>
#include <glob.h>
#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <cstring>

#include "survopt/drivers/registry/generator.hpp"
#include "survopt/drivers/study/axes.hpp"
#include "survopt/drivers/study/study.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/instance_json.hpp"
#include "survopt/models/formats/instance_yaml.hpp"

namespace survopt::study {

namespace fs = std::filesystem;

namespace {

/// The files that match, in order. Only `pattern` is one: the name of the folder may hold any character.
std::vector<fs::path> matching_files(const fs::path& folder, const std::string& pattern) {
  std::string literal;
  for (const char c : folder.string()) {
    if (std::string_view("*?[\\").find(c) != std::string_view::npos) literal += '\\';
    literal += c;
  }
  glob_t found{};
  glob((fs::path(literal) / pattern).c_str(), GLOB_NOSORT, nullptr, &found);
  std::vector<fs::path> files(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  globfree(&found);
  std::error_code ignored;
  std::erase_if(files, [&](const fs::path& file) { return fs::is_directory(file, ignored); });
  std::ranges::sort(files);
  return files;
}

void add_files(const Value& entry, const fs::path& study_file, std::vector<Source>& sources) {
  const std::string written = entry.text();
  if (entry.is_null() || written.empty()) entry.fail("expected a file, a pattern or a generator");
  const fs::path folder = study_file.parent_path();
  std::error_code ignored;
  std::vector<fs::path> files{folder / written};
  if (written.find_first_of("*?[") != std::string::npos && !fs::exists(files.front(), ignored)) {
    files = matching_files(folder, written);
    std::erase_if(files, [&](const fs::path& file) { return fs::equivalent(file, study_file, ignored); });
    if (files.empty()) entry.fail("no file matches " + quote(written));
  }
  for (const fs::path& file : files) {
    const fs::path name = fs::path(written).is_absolute() ? file : file.lexically_relative(folder);
    sources.push_back({.name = name.lexically_normal(), .path = file, .place = entry});
  }
}

void add_generated(const Value& entry, const fs::path& study_file, std::vector<Source>& sources) {
  std::vector<OptionSpec> specs = generator_options();
  specs.push_back({.name = "generate"});
  for (const OptionMap& choice : cross(read_axes(entry, specs, {}))) {
    if (!choice.contains("generate")) entry.fail("a generator needs 'generate', one of " + join(generator_kinds()));
    OptionMap options = choice;
    options.erase("generate");
    if (options.contains("network")) options["network"] = study_file.parent_path() / options["network"];
    const std::string text = blame(entry, [&] {
      return instance_yaml(generate_instance(choice.at("generate"), OptionValues(generator_options(), options)));
    });
    sources.push_back({describe_generator(choice), choice, "instances/" + digest(text) + ".yaml", text, entry});
    if (interrupted()) throw OutOfTime("interrupted while generating instances");
  }
}

}  // namespace

std::vector<Source> read_sources(const Value& entries, const fs::path& study_file) {
  std::vector<Source> sources;
  for (const Value& entry : entries.is_list() ? entries.items() : std::vector{entries})
    (entry.is_map() ? add_generated : add_files)(entry, study_file, sources);
  if (sources.empty()) entries.fail("the list is empty, which would leave no runs");
  return sources;
}

Instance load_source(const Source& source, const Job& job, const Listeners& listeners) {
  if (source.generator.empty()) return job.load(source.path, listeners);
  // Readers take paths, so the text becomes a file in memory.
  const std::unique_ptr<FILE, void (*)(FILE*)> file(fdopen(memfd_create("instance", MFD_CLOEXEC), "w"),
                                                    [](FILE* open) { std::fclose(open); });
  if (!file || std::fputs(source.text.c_str(), file.get()) < 0 || std::fflush(file.get()) != 0)
    throw InternalError(fmt::format("cannot hold a generated instance: {}", std::strerror(errno)));
  const std::string path = fmt::format("/proc/self/fd/{}", fileno(file.get()));
  const auto by_name = [&](std::string message) {
    return message.starts_with(path) ? message.replace(0, path.size(), source.name) : message;
  };
  try {
    return job.load(path, {.on_note = [&](const std::string& note) { listeners.on_note(by_name(note)); }});
  } catch (const InputError& error) {
    throw InputError(by_name(error.what()));
  }
}

std::string content_digest(const Instance& instance, const std::string& problem) {
  // These read no planning keys. Their stored runs are keyed without them, though an SNDlib file has some.
  constexpr std::array ignoring{"spare", "layout", "design", "diversity", "delay", "coding"};
  JsonWriter json;
  write_instance(instance, json,
                 std::ranges::count(ignoring, problem) > 0 ? PlanningKeys::left_out : PlanningKeys::written);
  return digest(json.take());
}

}  // namespace survopt::study
