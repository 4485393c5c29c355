#include "survopt/models/solvers/worker.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <malloc.h>
#include <poll.h>
#include <stdio_ext.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <filesystem>
#include <mutex>
#include <random>
#include <utility>

#include "survopt/models/base/errors.hpp"

namespace survopt::solvers {
namespace {

/// Held from making a socket until its far end is closed in the parent, so that no other child inherits that end.
std::mutex fork_mutex;

/// Drawn before any fork, so that parent and child agree on a name that others cannot guess.
const unsigned scratch_token = std::random_device()();

std::string scratch_folder_of(pid_t worker) {
  std::error_code ignored;
  return (std::filesystem::temp_directory_path(ignored) / fmt::format("survopt-{:x}-{}", scratch_token, worker))
      .string();
}

bool write_exactly(int socket, const void* data, std::size_t size) {
  const auto* next = static_cast<const char*>(data);
  while (size > 0) {
    const ssize_t written = ::send(socket, next, size, MSG_NOSIGNAL);
    if (written < 0 && errno == EINTR) continue;
    if (written <= 0) return false;
    next += written;
    size -= written;
  }
  return true;
}

/// Cuts the child off from the terminal and the parent's files, and returns its socket's new number.
int detach(pid_t parent, int socket, int output) {
  // A group of its own keeps Ctrl-C from it, and lets the parent kill whatever it starts.
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
  for (const int number : {SIGINT, SIGTERM, SIGABRT, SIGSEGV}) std::signal(number, SIG_DFL);
  const rlimit no_core_dump{0, 0};
  setrlimit(RLIMIT_CORE, &no_core_dump);

  // Simplex codes free and allocate their factorisation at every solve; the memory should stay with the process.
  mallopt(M_TRIM_THRESHOLD, 1 << 28);
  mallopt(M_MMAP_THRESHOLD, 1 << 25);

  constexpr int kept = STDERR_FILENO + 1;
  // Copies, since either may have one of the numbers that are about to be replaced.
  socket = fcntl(socket, F_DUPFD, kept + 1);
  if (output >= 0) output = fcntl(output, F_DUPFD, kept + 1);
  dup2(socket, kept);
  fcntl(kept, F_SETFD, FD_CLOEXEC);
  const int null_device = open("/dev/null", O_RDWR);
  dup2(null_device, STDIN_FILENO);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) dup2(output >= 0 ? output : null_device, stream);
  if (output >= 0) {
    // What the parent had buffered is not the child's to print, and the child may be killed at any time.
    __fpurge(stdout);
    setvbuf(stdout, nullptr, _IONBF, 0);
  }
  closefrom(kept + 1);
  return kept;
}

}  // namespace

Message& Message::append(const void* data, std::size_t size) {
  if (size > 0) bytes_.append(static_cast<const char*>(data), size);
  return *this;
}

void Message::extract(void* data, std::size_t size) {
  if (size > bytes_.size() - read_) throw InternalError("a solver's message is cut short");
  if (size > 0) std::memcpy(data, &bytes_[read_], size);
  read_ += size;
}

bool Channel::send(const Message& message) const {
  Message framed;
  framed.put_all<char>(message.bytes_);
  return write_exactly(socket_, framed.bytes_.data(), framed.bytes_.size());
}

bool Channel::ready(double seconds) const {
  pollfd watched{socket_, POLLIN, 0};
  return poll(&watched, 1, static_cast<int>(std::ceil(1000 * seconds))) > 0;
}

bool Channel::read_exactly(void* data, std::size_t size, const Deadline& deadline) {
  constexpr double longest_wait = 0.05;  // an interrupt may reach another thread and not wake this one
  auto* next = static_cast<char*>(data);
  while (size > 0) {
    const double left = deadline.remaining();
    if (!ready(std::min(left, longest_wait))) {
      if (left <= 0) return false;
      continue;
    }
    const ssize_t got = read(socket_, next, size);
    if (got < 0 && errno == EINTR) continue;
    closed_ = got <= 0;
    if (closed_) return false;
    next += got;
    size -= got;
  }
  return true;
}

std::optional<Message> Channel::receive(const Deadline& deadline) {
  std::size_t size = 0;
  if (!read_exactly(&size, sizeof size, deadline)) return std::nullopt;
  Message message;
  message.bytes_.resize(size);
  if (!read_exactly(message.bytes_.data(), size, deadline)) return std::nullopt;
  return message;
}

Worker::Worker(const std::function<void(Channel&)>& work, std::function<void(std::string_view)> on_output)
    : on_output_(std::move(on_output)) {
  const pid_t parent = getpid();
  std::unique_lock lock(fork_mutex);
  const std::array<int, 2> ends = open_socket_pair();
  if (on_output_) output_ = memfd_create("solver output", MFD_CLOEXEC);
  pid_ = fork();
  if (pid_ == 0) {
    lock.unlock();
    try {
      Channel to_parent(detach(parent, ends[1], output_));
      work(to_parent);
    } catch (...) {
      _exit(1);
    }
    _exit(0);
  }
  const int error = errno;
  close(ends[1]);
  if (pid_ < 0) {
    close(ends[0]);
    if (output_ >= 0) close(output_);
    throw InternalError(fmt::format("cannot start a process for the solver: {}", std::strerror(error)));
  }
  setpgid(pid_, pid_);
  channel_ = Channel(ends[0]);
}

Worker::Worker(int socket, int output, std::function<std::string()> stop,
               std::function<void(std::string_view)> on_output)
    : on_output_(std::move(on_output)), output_(output), channel_(socket), stop_launched_(std::move(stop)) {}

Worker::~Worker() {
  stop();
  close(channel_.socket());
  if (output_ < 0) return;
  try {
    drain_output(false);
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): a lost log must not end the process
  }
  close(output_);
}

void Worker::pass_on_output() {
  if (output_ < 0 || since_output_.seconds() < 1) return;
  drain_output(true);
  since_output_ = {};
}

void Worker::drain_output(bool whole_lines) {
  std::string text;
  std::array<char, 1U << 14U> chunk{};
  while (true) {
    const ssize_t got = pread(output_, chunk.data(), chunk.size(), static_cast<off_t>(output_read_ + text.size()));
    if (got <= 0) break;
    text.append(chunk.data(), got);
  }
  if (whole_lines) text.resize(text.rfind('\n') + 1);
  output_read_ += text.size();
  if (!text.empty()) on_output_(text);
}

std::string Worker::stop() {
  if (stop_launched_) return std::exchange(stop_launched_, nullptr)();
  if (pid_ < 0) return "had ended";
  kill(-pid_, SIGKILL);
  const int status = wait_for(pid_);
  std::error_code ignored;
  std::filesystem::remove_all(scratch_folder_of(std::exchange(pid_, -1)), ignored);
  return describe_ending(status);
}

std::string Worker::make_scratch_folder() {
  std::string folder = scratch_folder_of(getpid());
  if (mkdir(folder.c_str(), 0700) != 0)
    throw InternalError(fmt::format("cannot make {}: {}", folder, std::strerror(errno)));
  return folder;
}

std::array<int, 2> open_socket_pair() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw InternalError(fmt::format("cannot open a socket to the solver: {}", std::strerror(errno)));
  }
  return ends;
}

int wait_for(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

std::string describe_ending(int status) {
  if (!WIFSIGNALED(status)) return fmt::format("exited with code {}", WEXITSTATUS(status));
  return fmt::format("was killed by signal {} ({}){}", WTERMSIG(status), strsignal(WTERMSIG(status)),
                     WTERMSIG(status) == SIGKILL ? ", perhaps for lack of memory" : "");
}

}  // namespace survopt::solvers
