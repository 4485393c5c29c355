#include "survopt/drivers/cli/console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>
#include <utility>

#include "survopt/models/base/text.hpp"

namespace survopt::cli {
namespace {

void write_error(const std::string& text) { std::fputs(text.c_str(), stderr); }

}  // namespace

Console::Console(const Stopwatch& watch) : watch_(watch), terminal_(isatty(STDERR_FILENO) != 0) {
  // Short of memory, the work goes on without a progress line.
  const auto tick_while_possible = [this] {
    try {
      tick();
    } catch (const std::bad_alloc&) {
      return;
    }
  };
  try {
    ticker_ = std::thread(tick_while_possible);
  } catch (const std::system_error&) {
    return;
  }
}

Console::~Console() {
  {
    const std::scoped_lock lock(mutex_);
    stopping_ = true;
    erase_line();
  }
  wake_.notify_all();
  if (ticker_.joinable()) ticker_.join();
}

void Console::note(const std::string& text) {
  const std::scoped_lock lock(mutex_);
  if (!noted_.insert(text).second) return;
  erase_line();
  write_error("note: " + printable(text) + "\n");
}

void Console::log(const std::string& text) {
  const std::scoped_lock lock(mutex_);
  erase_line();
  write_error(fmt::format("[{:.3f} s] {}\n", watch_.seconds(), printable(text)));
}

void Console::show(std::string line) {
  const std::scoped_lock lock(mutex_);
  line_ = std::move(line);
}

Listeners Console::listeners(const std::string& prefix) {
  return {[this, prefix](const Progress& progress) {
            show(prefix + (progress.phase.empty() ? "searching" : progress.phase) + ": " + describe(progress));
          },
          [this](const std::string& text) { note(text); }};
}

void Console::tick() {
  using std::chrono::milliseconds;
  std::unique_lock lock(mutex_);
  for (milliseconds pause(1000); !wake_.wait_for(lock, pause, [&] { return stopping_; });
       pause = milliseconds(terminal_ ? 200 : 5000)) {
    erase_line();
    write_error(fmt::format("[{:.1f} s] {}{}", watch_.seconds(), printable(line_), terminal_ ? "" : "\n"));
    drawn_ = terminal_;
  }
}

void Console::erase_line() {
  if (std::exchange(drawn_, false)) write_error("\r\x1b[K");
}

}  // namespace survopt::cli
