#pragma once

#include <sys/types.h>

#include <array>
#include <cstdint>
#include <cstring>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "survopt/models/base/deadline.hpp"

namespace survopt::solvers {

/// Plain values and arrays of them, read back in the order in which they were written.
class Message {
 public:
  template <class T>
  Message& put(T value) {
    return append(&value, sizeof value);
  }
  template <class T>
  Message& put_all(std::span<const T> values) {
    return put(values.size()).append(values.data(), values.size_bytes());
  }
  Message& put_text(std::string_view text) { return put_all<char>(text); }
  template <class T>
  T take() {
    T value;
    extract(&value, sizeof value);
    return value;
  }
  template <class T>
  std::vector<T> take_all() {
    std::vector<T> values(take<std::size_t>());
    extract(values.data(), values.size() * sizeof(T));
    return values;
  }
  std::string take_text() {
    const std::vector<char> letters = take_all<char>();
    return {letters.begin(), letters.end()};
  }

 private:
  friend class Channel;
  Message& append(const void* data, std::size_t size);
  void extract(void* data, std::size_t size);

  std::string bytes_;
  std::size_t read_ = 0;
};

/// One end of a socket between a worker and its parent.
class Channel {
 public:
  explicit Channel(int socket) : socket_(socket) {}
  /// False if the other end is gone.
  bool send(const Message& message) const;
  /// Nothing if the deadline passes first or the other end is gone; `closed()` tells which.
  std::optional<Message> receive(const Deadline& deadline);
  /// Whether there is something to receive within this time.
  bool ready(double seconds) const;
  bool closed() const { return closed_; }
  int socket() const { return socket_; }

 private:
  bool read_exactly(void* data, std::size_t size, const Deadline& deadline);

  int socket_;
  bool closed_ = false;
};

/// A forked child that runs one function with its output cut off from the terminal. It and all that it starts are
/// killed when this object is destroyed. It also dies with the thread that made it.
class Worker {
 public:
  /// `on_output`, if set, gets what the child prints: at each `pass_on_output`, and at its end.
  explicit Worker(const std::function<void(Channel&)>& work, std::function<void(std::string_view)> on_output = {});
  /// One that the launcher has forked: its socket, its output or -1, and what does `stop`.
  Worker(int socket, int output, std::function<std::string()> stop, std::function<void(std::string_view)> on_output);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker();

  Channel& channel() { return channel_; }
  /// The file that holds what the child prints, or -1.
  int output() const { return output_; }
  /// At most once a second, so that the output of workers side by side comes in long pieces.
  void pass_on_output();
  /// Ends the child and says how it went, as in "was killed by signal 6 (Aborted)".
  std::string stop();

  /// For the child: makes a folder that is removed with the worker, however that ends.
  static std::string make_scratch_folder();

 private:
  void drain_output(bool whole_lines);

  std::function<void(std::string_view)> on_output_;
  /// A file in memory, which unlike a pipe never makes the child wait.
  int output_ = -1;
  std::size_t output_read_ = 0;
  Stopwatch since_output_;
  pid_t pid_ = -1;
  Channel channel_{-1};
  std::function<std::string()> stop_launched_;
};

/// Two connected sockets that no program inherits. Throws InternalError.
std::array<int, 2> open_socket_pair();

/// Waits for a child process to end, and returns its status.
int wait_for(pid_t child);
/// That status in words, as in "exited with code 1".
std::string describe_ending(int status);

}  // namespace survopt::solvers
