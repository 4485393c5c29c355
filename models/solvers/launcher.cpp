#include "survopt/models/solvers/launcher.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <pthread.h>
#include <spawn.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <map>
#include <mutex>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/solvers/catalog.hpp"
#include "survopt/models/solvers/command.hpp"
#include "survopt/models/solvers/launcher_protocol.hpp"

namespace survopt::solvers {
namespace {

/// A running launcher, which ends with this object.
class LauncherProcess {
 public:
  LauncherProcess(std::string program, std::string python) {
    const std::array<int, 2> ends = open_socket_pair();
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, ends[1], STDIN_FILENO);
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO})
      posix_spawn_file_actions_addopen(&files, stream, "/dev/null", O_WRONLY, 0);
    // A group of its own keeps Ctrl-C from it, and the signals that the host ignores or blocks are no concern of its.
    posix_spawnattr_t settings;
    posix_spawnattr_init(&settings);
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&settings, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(&settings, &signals);
    posix_spawnattr_setflags(&settings, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    const std::array<char*, 3> words{program.data(), python.data(), nullptr};
    const int error = posix_spawn(&pid_, program.c_str(), &files, &settings, words.data(), environ);
    posix_spawnattr_destroy(&settings);
    posix_spawn_file_actions_destroy(&files);
    close(ends[1]);
    if (error != 0) {
      close(ends[0]);
      throw InternalError(fmt::format("cannot start {}: {}", program, std::strerror(error)));
    }
    channel_ = Channel(ends[0]);
  }
  LauncherProcess(const LauncherProcess&) = delete;
  LauncherProcess& operator=(const LauncherProcess&) = delete;
  ~LauncherProcess() {
    shutdown(channel_.socket(), SHUT_RDWR);
    close(channel_.socket());
    wait_for(pid_);
  }

  int socket() const { return channel_.socket(); }
  /// It speaks only when asked, so anything to read between orders is the end of its socket.
  bool has_ended() const { return channel_.ready(0); }

  Message ask(const Message& order) {
    channel_.send(order);
    std::optional<Message> reply = channel_.receive(Deadline::never());
    if (!reply) throw InternalError("the program that starts the solvers has ended");
    if (!reply->take<bool>()) throw InternalError(reply->take_text());
    return std::move(*reply);
  }

 private:
  pid_t pid_ = -1;
  Channel channel_{-1};
};

/// What the launcher has found of a solver.
struct Sighting {
  std::optional<std::string> fault;
  std::string description;
};

struct Launching {
  std::string program;
  std::string python;
  /// Held from an order to its reply, and for the members below.
  std::mutex mutex;
  std::shared_ptr<LauncherProcess> process;
  std::map<std::string, Sighting> sightings;
  /// That of `process`, for a forked child, which cannot take the lock.
  std::atomic<int> socket = -1;

  LauncherProcess& running() {
    if (!process || process->has_ended()) {
      socket = -1;
      process = std::make_shared<LauncherProcess>(program, python);
      socket = process->socket();
    }
    return *process;
  }
};

/// Null without a launcher. Never freed, since threads may still be solving when the process exits.
Launching* launching = nullptr;

/// A host may fork for reasons of its own, as Python's multiprocessing does. The child gets a launcher of its own.
void leave_parents_launcher() {
  if (launching->socket >= 0) close(launching->socket);
  launching = new Launching{launching->program, launching->python};
}

Message order_for(Order kind, const Adapter& solver) {
  Message order;
  put_surroundings(order.put(kind));
  put_adapter(order, solver);
  return order;
}

class LaunchedAdapter : public Adapter {
 public:
  explicit LaunchedAdapter(const Adapter& solver) : solver_(solver) {}

  std::string name() const override { return solver_.name(); }
  std::string description() const override { return sighting().description; }
  Capabilities capabilities() const override { return solver_.capabilities(); }
  bool keeps_basis() const override { return solver_.keeps_basis(); }
  std::optional<std::string> unavailable() const override { return sighting().fault; }
  Answer solve(const milp::Program& program, const Request& request, Reporter& reporter) const override {
    return solver_.solve(program, request, reporter);
  }

 private:
  Sighting sighting() const {
    const std::scoped_lock lock(launching->mutex);
    if (const auto known = launching->sightings.find(name()); known != launching->sightings.end()) return known->second;
    Message reply = launching->running().ask(order_for(Order::look, solver_));
    const bool is_available = reply.take<bool>();
    Sighting found{.fault = reply.take_text(), .description = reply.take_text()};
    if (is_available) found.fault.reset();
    return launching->sightings[name()] = found;
  }

  const Adapter& solver_;
};

}  // namespace

void use_launcher(const std::string& program, const std::string& python) {
  if (launching != nullptr) return;
  launching = new Launching{program, python};
  pthread_atfork(nullptr, nullptr, leave_parents_launcher);
}

std::unique_ptr<Worker> launch(const Adapter& solver, Errand errand, OutputListener on_output) {
  if (launching == nullptr) return nullptr;
  if (&solver != &cbc() && dynamic_cast<const LaunchedAdapter*>(&solver) == nullptr &&
      description_of(solver) == nullptr)
    return nullptr;
  std::unique_lock lock(launching->mutex);
  Message reply = launching->running().ask(order_for(Order::start, solver).put(errand).put(on_output != nullptr));
  const auto stop = [&mutex = launching->mutex, process = launching->process,
                     number = reply.take<std::size_t>()]() -> std::string {
    const std::scoped_lock turn(mutex);
    try {
      return process->ask(Message().put(Order::stop).put(number)).take_text();
    } catch (const InternalError&) {
      return "ended with the program that starts the solvers";
    }
  };
  const bool has_output = reply.take<bool>();
  const int socket = receive_file(launching->socket);
  const int output = has_output ? receive_file(launching->socket) : -1;
  lock.unlock();
  auto worker = std::make_unique<Worker>(socket, output, stop, std::move(on_output));
  if (socket < 0) throw InternalError("cannot open a socket to the solver; too many files may be open");
  return worker;
}

const Adapter* through_launcher(const Adapter* solver) {
  // CBC is linked, so there is nothing to look for, and the pipeline knows it by its address.
  if (launching == nullptr || solver == &cbc()) return solver;
  static auto& stand_ins = *new std::map<const Adapter*, LaunchedAdapter>;
  const std::scoped_lock lock(launching->mutex);
  return &stand_ins.try_emplace(solver, *solver).first->second;
}

}  // namespace survopt::solvers
