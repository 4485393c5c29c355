#include "survopt/drivers/study/slurm.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sys/wait.h>

#include <cstdio>
#include <cstring>

#include "survopt/models/base/deadline.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/files.hpp"

namespace survopt::study {

namespace fs = std::filesystem;

namespace {

std::string shell_word(std::string_view text) {
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string_view("'\\''") : std::string_view(&c, 1);
  return word + "'";
}

struct Reply {
  static constexpr int not_found = 127;
  int code = 0;
  std::string text;
};

Reply call_tool(const std::vector<std::string>& words) {
  std::string command;
  for (const std::string& word : words) command += shell_word(word) + " ";
  FILE* output = popen((command + "2>&1 </dev/null").c_str(), "re");
  if (output == nullptr) throw InternalError(fmt::format("cannot start {}: {}", words.front(), std::strerror(errno)));
  std::string text;
  for (int c = std::fgetc(output); c != EOF; c = std::fgetc(output)) text += static_cast<char>(c);
  const int status = pclose(output);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, std::string(trim(text))};
}

std::size_t task_count(const std::vector<Run>& runs) { return std::min(runs.size(), most_slurm_tasks); }

/// The most that any task needs.
struct TaskNeeds {
  double seconds = 0;
  double threads = 1;
  double memory = 0;
};

TaskNeeds needs_of(const std::vector<Run>& runs) {
  TaskNeeds needs;
  std::vector<double> seconds(task_count(runs));
  for (std::size_t index = 0; index < runs.size(); ++index) {
    needs.seconds = std::max(needs.seconds, seconds[index % seconds.size()] += runs[index].patience());
    needs.threads = std::max(needs.threads, parse_number(runs[index].option("threads")).value_or(1));
    needs.memory = std::max(needs.memory, runs[index].memory_limit());
  }
  return needs;
}

}  // namespace

std::string slurm_script(const std::string& program, const Folder& folder, const std::vector<Run>& runs) {
  std::vector<std::vector<std::string>> keys(task_count(runs));
  for (std::size_t index = 0; index < runs.size(); ++index) keys[index % keys.size()].push_back(runs[index].key);
  std::string script = "#!/bin/sh\ncase $SLURM_ARRAY_TASK_ID in\n";
  for (std::size_t task = 0; task < keys.size(); ++task)
    script += fmt::format("  {}) keys={} ;;\n", task, join(keys[task], ","));
  // The log is opened here, since sbatch would read a % in the folder's name as a pattern.
  return script + fmt::format("esac\nexec {} study {} --task \"$keys\" >>{} 2>&1\n", shell_word(program),
                              shell_word(folder.path()), shell_word(folder.path("slurm/tasks.log")));
}

SlurmArray::SlurmArray(const Folder& folder)
    : folder_(folder),
      name_("survopt-" + digest(fs::canonical(folder.path()).string())),
      marker_(folder.path("slurm/submitted")) {}

bool SlurmArray::outstanding() const { return fs::exists(marker_); }

void SlurmArray::submit(const std::vector<Run>& runs, std::optional<std::size_t> jobs,
                        const std::function<void(const std::string&)>& on_note) const {
  const std::string script = folder_.path("slurm/array.sh");
  fs::create_directories(folder_.path("slurm"));
  write_file(script, slurm_script(fs::read_symlink("/proc/self/exe"), folder_, runs));
  const TaskNeeds needs = needs_of(runs);
  const auto sbatch = [&](bool with_memory) {
    // Room for the process that watches the run, so that it sees an overrun before Slurm does.
    constexpr double headroom = 256;
    constexpr double minutes_in_year = 365 * 24 * 60;
    std::vector<std::string> words{
        "sbatch",
        "--job-name=" + name_,
        "--output=/dev/null",
        fmt::format("--array=0-{}{}", task_count(runs) - 1, jobs ? fmt::format("%{}", *jobs) : ""),
        fmt::format("--cpus-per-task={}", needs.threads),
        fmt::format("--time={}", std::min(std::ceil(needs.seconds / 60) + 1, minutes_in_year))};
    if (with_memory) words.push_back(fmt::format("--mem={:.0f}M", needs.memory + headroom));
    words.push_back(script);
    return call_tool(words);
  };
  // The marker comes first, so that no kill can leave an array that the next command does not know of.
  write_file(marker_, name_ + "\n");
  Reply reply = sbatch(needs.memory < infinity);
  if (reply.code != 0 && needs.memory < infinity && lower_case(reply.text).find("memory") != std::string::npos) {
    on_note("Slurm will not reserve the memory limit, so none is reserved; the runs are still held to it");
    reply = sbatch(false);
  }
  if (interrupted()) return;
  if (reply.code != 0) {
    fs::remove(marker_);
    if (reply.code == Reply::not_found) throw InputError("--slurm needs Slurm's sbatch, which is not on the PATH");
    throw InputError("Slurm refused the job array: " + join(split(reply.text, '\n'), "; "));
  }
  on_note(fmt::format("{}, named {}", join(split(reply.text, '\n'), "; "), name_));
}

void SlurmArray::wait(const std::function<void(std::size_t, const std::string&)>& on_look) const {
  // A busy or restarting controller misses a question now and then.
  constexpr int most_misses = 5;
  const Stopwatch watch;
  for (int misses = 0; !interrupted();) {
    const Reply reply =
        call_tool({"squeue", "--noheader", "--all", "--array", "--name=" + name_, "--format=task|%T|%r"});
    misses = reply.code == 0 ? 0 : misses + 1;
    if (misses > most_misses) {
      throw InternalError(fmt::format("cannot ask Slurm about the job {}: {}; if it has ended, remove {}", name_,
                                      join(split(reply.text, '\n'), "; "), marker_));
    }
    std::size_t queued = 0;
    std::size_t running = 0;
    std::string reason;
    for (const std::string& line : split(reply.text, '\n')) {
      const std::vector<std::string> fields = split(line, '|');
      if (fields.size() < 3 || fields[0] != "task") continue;
      ++queued;
      if (fields[1] == "RUNNING") ++running;
      if (fields[1] == "PENDING") reason = fields[2];
    }
    if (reply.code == 0) on_look(running, reason);
    if (reply.code == 0 && queued == 0) {
      fs::remove(marker_);
      return;
    }
    // The longer the wait, the less often the controller is asked.
    const Deadline next = Deadline::after(std::clamp(watch.seconds() / 20, 0.5, 30.0));
    while (!next.passed()) poll(nullptr, 0, 100);
  }
}

}  // namespace survopt::study
