#include "survopt/drivers/study/runner.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <csignal>
#include <list>

#include "survopt/drivers/study/machine.hpp"
#include "survopt/drivers/study/sources.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/solvers/worker.hpp"

namespace survopt::study {
namespace {

Outcome failure(std::string reason, double seconds, std::string status = "failed") {
  const bool faulty = status == "failed";
  return {.status = std::move(status), .seconds = seconds, .reason = std::move(reason), .faulty = faulty};
}

std::string memory_overrun(const Run& run) {
  return fmt::format("went over the memory limit of {} MiB", run.option("memory-limit"));
}

/// Whether the account of a process's end names a signal that only another process sends.
bool ended_from_outside(const std::string& account) {
  return std::ranges::any_of(std::vector{SIGKILL, SIGTERM, SIGINT, SIGHUP}, [&](int number) {
    return account.find(fmt::format("killed by signal {} ", number)) != std::string::npos;
  });
}

/// Where demands are planned alone, a total cost falls as they are blocked, so these say more.
void add_demand_figures(const Result& result, Outcome& outcome) {
  const auto demands = static_cast<double>(result.instance->demands().size());
  const auto blocked = static_cast<double>(result.blocked);
  if (demands > 0 && (result.objective || blocked > 0)) outcome.figures["blocked_share"] = blocked / demands;
  if (demands > blocked && result.objective)
    outcome.figures["cost_per_demand"] = *result.objective / (demands - blocked);
}

Outcome outcome_of(const Result& result) {
  const Record& record = result.record;
  Outcome outcome{.status = std::string(to_string(result.status)),
                  .objective = result.objective,
                  .bound = result.bound,
                  .blocked = result.blocked,
                  .undecided = result.undecided,
                  .seconds = result.seconds,
                  .start_used = record.start_used,
                  .figures = record.figures,
                  .reason = record.failure.empty() ? result.reason : record.failure,
                  .faulty = !record.failure.empty(),
                  .killed = ended_from_outside(record.failure)};
  if (record.heuristic_cost) outcome.figures["heuristic_cost"] = *record.heuristic_cost;
  if (record.lp_bound) outcome.figures["lp_bound"] = *record.lp_bound;
  if (const std::optional<milp::ModelSize>& size = record.model) {
    outcome.figures.insert(
        {{"columns", size->columns}, {"integers", size->integers}, {"rows", size->rows}, {"nonzeros", size->nonzeros}});
  }
  return outcome;
}

/// The child's work. What it throws is a fault of the study's files or disk, not of the run.
void perform(const Registry& registry, const Folder& folder, const Run& run, double handed_down) {
  const Job job(registry, run.problem, run.job_options);
  Instance instance = job.load(folder.path(run.path));
  if (content_digest(instance, run.problem) != run.content)
    throw InputError(run.instance + " has changed since the study began");
  const Stopwatch watch;
  Outcome outcome;
  std::string result_text;
  try {
    const Result result = job.run(std::move(instance), {}, watch);
    outcome = outcome_of(result);
    if (job.problem().info().model_per_demand) add_demand_figures(result, outcome);
    result_text = result.json();
  } catch (const TooLarge& error) {
    outcome = failure(error.what(), watch.seconds(), "refused");
  } catch (const std::bad_alloc&) {
    outcome = failure("ran out of memory", watch.seconds());
  } catch (const std::exception& error) {
    outcome = failure(error.what(), watch.seconds());
  }
  // The parent looks only now and then, and may have missed the peak.
  const double memory = peak_memory() - handed_down;
  if (memory > run.memory_limit()) outcome = failure(memory_overrun(run), watch.seconds());
  outcome.memory = memory;
  // An interrupt from just before the fork has cut the search short.
  if (!interrupted()) folder.store(run, outcome, outcome.has_result() ? result_text : "");
}

/// A run under way.
class Attempt {
 public:
  Attempt(const Registry& registry, const Folder& folder, const Run& run)
      : folder_(folder), run_(run), worker_([&](solvers::Channel& parent) {
          parent.send(solvers::Message().put(getpid()));
          std::string fault;
          try {
            perform(registry, folder, run, handed_down_);
          } catch (const std::bad_alloc&) {
            folder.store(run, failure("ran out of memory", 0), "");
          } catch (const std::exception& error) {
            fault = error.what();
          }
          parent.send(solvers::Message().put_all<char>(fault));
        }) {
    if (std::optional<solvers::Message> greeting = worker_.channel().receive(Deadline()))
      process_ = greeting->take<pid_t>();
  }

  const Run& run() const { return run_; }
  double seconds() const { return watch_.seconds(); }
  int socket() { return worker_.channel().socket(); }

  /// The stored outcome, once the run has ended or had to be ended.
  std::optional<Outcome> look() {
    pollfd channel{socket(), POLLIN, 0};
    if (poll(&channel, 1, 0) > 0) return collect();
    if (watch_.seconds() > run_.patience()) return end("did not stop at its time limit, and was killed");
    if (run_.memory_limit() < infinity && memory_in_use(process_) - handed_down_ > run_.memory_limit())
      return end(memory_overrun(run_));
    return std::nullopt;
  }

 private:
  std::optional<Outcome> collect() {
    std::optional<solvers::Message> message = worker_.channel().receive(Deadline());
    if (interrupted()) return std::nullopt;
    const std::vector<char> fault = message ? message->take_all<char>() : std::vector<char>();
    if (!fault.empty()) throw InternalError(std::string(fault.begin(), fault.end()));
    return end("its process " + worker_.stop());
  }

  /// Records the failure, unless the child has stored an outcome.
  Outcome end(const std::string& reason) {
    worker_.stop();
    if (std::optional<Outcome> stored = folder_.outcome(run_)) return std::move(*stored);
    Outcome outcome = failure(reason, watch_.seconds());
    outcome.killed = ended_from_outside(reason);
    folder_.forget(run_);
    folder_.store(run_, outcome, "");
    return outcome;
  }

  const Folder& folder_;
  const Run& run_;
  Stopwatch watch_;
  /// The memory of the command, which grows with the study and is not charged to the run.
  double handed_down_ = memory_handed_down();
  solvers::Worker worker_;
  pid_t process_ = -1;
};

void wait_for_any(std::list<Attempt>& attempts) {
  constexpr int between_memory_checks_ms = 50;
  std::vector<pollfd> channels;
  for (Attempt& attempt : attempts) channels.push_back({attempt.socket(), POLLIN, 0});
  poll(channels.data(), channels.size(), between_memory_checks_ms);
}

}  // namespace

void run_here(const Registry& registry, const Folder& folder, const std::vector<Run>& runs, std::size_t jobs,
              const OnFinish& on_finish) {
  std::list<Attempt> attempts;
  for (std::size_t next = 0; (next < runs.size() || !attempts.empty()) && !interrupted();) {
    while (next < runs.size() && attempts.size() < jobs) attempts.emplace_back(registry, folder, runs[next++]);
    wait_for_any(attempts);
    for (auto attempt = attempts.begin(); attempt != attempts.end();) {
      const std::optional<Outcome> outcome = attempt->look();
      if (outcome) on_finish(attempt->run(), *outcome, attempt->seconds());
      attempt = outcome ? attempts.erase(attempt) : std::next(attempt);
    }
  }
}

}  // namespace survopt::study
