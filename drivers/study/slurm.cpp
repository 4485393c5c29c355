#include "survopt/drivers/study/slurm.hpp"

#include <fmt/format.h>
#include <poll.h>

#include <chrono>
#include <utility>

#include "survopt/drivers/study/slurm_tools.hpp"
#include "survopt/models/base/deadline.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/files.hpp"

namespace survopt::study {

namespace fs = std::filesystem;

namespace {

constexpr std::string_view cluster_mark = "cluster=";
constexpr std::string_view unconfirmed_mark = "unconfirmed";

/// The most that any task needs.
struct TaskNeeds {
  double seconds = 0;
  double threads = 1;
  double memory = 0;
};

TaskNeeds needs_of(const std::vector<Run>& runs, std::size_t tasks) {
  TaskNeeds needs;
  std::vector<double> seconds(tasks);
  for (std::size_t index = 0; index < runs.size(); ++index) {
    needs.seconds = std::max(needs.seconds, seconds[index % seconds.size()] += runs[index].patience());
    needs.threads = std::max(needs.threads, parse_number(runs[index].option("threads")).value_or(1));
    needs.memory = std::max(needs.memory, runs[index].memory_limit());
  }
  return needs;
}

std::string describe_refusal(const SlurmReply& reply, std::size_t tasks) {
  const std::string words = lower_case(reply.text);
  const bool is_too_many = words.find("submit") != std::string::npos || words.find("job array") != std::string::npos;
  return "Slurm refused the job array: " + reply.in_one_line() +
         (is_too_many ? fmt::format("; it has {}, and --max-tasks asks for fewer", count_of(tasks, "task")) : "");
}

struct Queue {
  std::size_t tasks = 0;
  std::size_t running = 0;
  /// Why the others wait.
  std::string reason;
};

Queue read_queue(const std::string& listing) {
  Queue queue;
  for (const std::string& line : split(listing, '\n')) {
    const std::vector<std::string> fields = split(line, '|');
    if (fields.size() < 3 || fields[0] != "task") continue;
    ++queue.tasks;
    if (fields[1] == "RUNNING") ++queue.running;
    if (fields[1] == "PENDING") queue.reason = fields[2];
  }
  return queue;
}

}  // namespace

std::string slurm_script(const std::string& program, const Folder& folder, const std::vector<Run>& runs,
                         std::size_t max_tasks) {
  std::vector<std::vector<std::string>> keys(std::min(runs.size(), max_tasks));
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

std::string SlurmArray::cancel_command() const {
  std::vector<std::string> words = cluster_arguments(read_marker().cluster);
  words.insert(words.begin(), {"scancel", "--name", name_});
  return join(words, " ");
}

SlurmArray::Submission SlurmArray::read_marker() const {
  Submission submission;
  for (const std::string& line : split(read_text_file(marker_), '\n')) {
    if (line.starts_with(cluster_mark)) submission.cluster = line.substr(cluster_mark.size());
    if (line == unconfirmed_mark) submission.confirmed = false;
  }
  // Earlier releases did not record it.
  if (submission.cluster.empty()) submission.cluster = target_cluster();
  return submission;
}

void SlurmArray::write_marker(const Submission& submission) const {
  write_file(marker_, fmt::format("{}\n{}{}\n{}\n", name_, cluster_mark, submission.cluster,
                                  submission.confirmed ? "" : unconfirmed_mark));
}

void SlurmArray::submit(const std::vector<Run>& runs, std::size_t max_tasks, std::optional<std::size_t> jobs,
                        const std::function<void(const std::string&)>& on_note) const {
  const std::string script = folder_.path("slurm/array.sh");
  fs::create_directories(folder_.path("slurm"));
  write_file(script, slurm_script(fs::read_symlink("/proc/self/exe"), folder_, runs, max_tasks));
  const std::size_t tasks = std::min(runs.size(), max_tasks);
  const TaskNeeds needs = needs_of(runs, tasks);
  const auto sbatch = [&](bool with_memory) {
    // Room for the process that watches the run, so that it sees an overrun before Slurm does.
    constexpr double headroom = 256;
    constexpr double minutes_in_year = 365 * 24 * 60;
    std::vector<std::string> words{
        "--job-name=" + name_, "--output=/dev/null",
        fmt::format("--array=0-{}{}", tasks - 1, jobs ? fmt::format("%{}", *jobs) : ""),
        fmt::format("--cpus-per-task={}", needs.threads),
        fmt::format("--time={}", std::min(std::ceil(needs.seconds / 60) + 1, minutes_in_year))};
    if (with_memory) words.push_back(fmt::format("--mem={:.0f}M", needs.memory + headroom));
    words.push_back(script);
    return call_sbatch(words);
  };
  // The marker comes first, so that no kill can leave an array that the next command does not know of.
  const std::string target = target_cluster();
  write_marker({.cluster = target, .confirmed = false});
  SlurmReply reply = sbatch(needs.memory < infinity);
  if (reply.code != 0 && !reply.is_lost() && needs.memory < infinity &&
      lower_case(reply.text).find("memory") != std::string::npos) {
    on_note("Slurm will not reserve the memory limit, so none is reserved; the runs are still held to it");
    reply = sbatch(false);
  }
  if (reply.code == 0) {
    const std::string chosen = reply.word_after(" on cluster ");
    write_marker({.cluster = chosen.empty() ? target : chosen});
    return on_note(fmt::format("{}, named {}", reply.in_one_line(), name_));
  }
  if (interrupted()) return;
  if (reply.is_lost()) {
    write_marker({.cluster = target, .confirmed = false});  // the wait for the array starts now
    return on_note("sbatch got no answer, but Slurm may have the array; looking for it: " + reply.in_one_line());
  }
  fs::remove(marker_);
  if (reply.code == SlurmReply::not_found) throw InputError("--slurm needs Slurm's sbatch, which is not on the PATH");
  throw InputError(describe_refusal(reply, tasks));
}

void SlurmArray::wait(const std::function<void(std::size_t, const std::string&)>& on_look) const {
  // A busy or restarting controller misses a question now and then.
  constexpr int most_misses = 5;
  // It may also take an array well after sbatch has given up.
  constexpr double longest_delay = 120;
  Submission submission = read_marker();
  const std::chrono::duration<double> age = fs::file_time_type::clock::now() - fs::last_write_time(marker_);
  const Deadline last_arrival = Deadline::after(longest_delay - std::clamp(age.count(), 0.0, longest_delay));
  std::vector<std::string> question = cluster_arguments(submission.cluster);
  question.insert(question.end(), {"--noheader", "--all", "--array", "--name=" + name_, "--format=task|%T|%r"});
  const Stopwatch watch;
  for (int misses = 0; !interrupted();) {
    const bool is_due = submission.confirmed || last_arrival.passed();
    const SlurmReply reply = call_squeue(question);
    const Queue queue = read_queue(reply.text);
    // Asked about several clusters, squeue may succeed although one of them has not answered.
    const bool answered = reply.code == 0 && (queue.tasks > 0 || reply.text.find("error") == std::string::npos);
    misses = answered ? 0 : misses + 1;
    if (misses > most_misses) {
      throw InternalError(fmt::format("cannot ask Slurm about the job {}{}: {}; if it has ended, remove {}", name_,
                                      submission.cluster.empty() ? "" : " on the cluster " + submission.cluster,
                                      reply.in_one_line(), marker_));
    }
    if (queue.tasks > 0 && !std::exchange(submission.confirmed, true)) write_marker(submission);
    if (answered) on_look(queue.running, submission.confirmed ? queue.reason : "not listed yet");
    if (answered && queue.tasks == 0 && is_due && !interrupted()) {
      fs::remove(marker_);
      return;
    }
    // The longer the wait, the less often the controller is asked.
    const Deadline next = Deadline::after(std::clamp(watch.seconds() / 20, 0.5, 30.0));
    while (!next.passed()) poll(nullptr, 0, 100);
  }
}

}  // namespace survopt::study
