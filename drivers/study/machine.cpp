#include "survopt/drivers/study/machine.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/utsname.h>

#include <array>
#include <ctime>
#include <filesystem>
#include <fstream>

#include "survopt/models/base/parallel.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::study {
namespace {

/// The value in the first line "name: value" of a file in /proc; empty if there is none.
std::string proc_entry(const std::string& path, std::string_view name) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    const std::size_t colon = line.find(':');
    if (colon != std::string::npos && trim(std::string_view(line).substr(0, colon)) == name)
      return std::string(trim(std::string_view(line).substr(colon + 1)));
  }
  return "";
}

std::optional<double> proc_memory(const std::string& path, std::string_view name) {
  const std::string entry = proc_entry(path, name);
  const std::optional<double> kibibytes = parse_number(entry.substr(0, entry.find(' ')));
  return kibibytes ? std::optional(*kibibytes / 1024) : std::nullopt;
}

}  // namespace

OptionMap this_machine() {
  utsname system{};
  uname(&system);
  OptionMap machine{{"host", system.nodename},
                    {"system", fmt::format("{} {} {}", system.sysname, system.release, system.machine)},
                    {"processor", proc_entry("/proc/cpuinfo", "model name")},
                    {"cores", std::to_string(available_threads())},
                    {"memory_mib", fmt::format("{:.0f}", proc_memory("/proc/meminfo", "MemTotal").value_or(0))}};
  if (const char* job = std::getenv("SLURM_JOB_ID")) machine["slurm_job"] = job;
  return machine;
}

std::string utc_now() {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  gmtime_r(&now, &parts);
  std::array<char, 32> text{};
  return {text.data(), std::strftime(text.data(), text.size(), "%FT%TZ", &parts)};
}

double memory_in_use(pid_t process) {
  const std::string folder = fmt::format("/proc/{}/", process);
  std::optional<double> own = proc_memory(folder + "smaps_rollup", "Pss");
  if (!own) own = proc_memory(folder + "status", "VmRSS");
  double total = own.value_or(0);
  // Threads and processes may end at any point of this walk.
  std::error_code gone;
  for (std::filesystem::directory_iterator thread(folder + "task", gone), end; thread != end; thread.increment(gone)) {
    std::ifstream children(thread->path() / "children");
    for (pid_t child = 0; children >> child;) total += memory_in_use(child);
  }
  return total;
}

double memory_handed_down() { return proc_memory("/proc/self/status", "RssAnon").value_or(0); }

double peak_memory() {
  rusage own{};
  rusage children{};
  getrusage(RUSAGE_SELF, &own);
  getrusage(RUSAGE_CHILDREN, &children);
  return static_cast<double>(std::max(own.ru_maxrss, children.ru_maxrss)) / 1024;
}

}  // namespace survopt::study
