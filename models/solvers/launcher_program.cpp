#include <unistd.h>

#include <cstdio>
#include <map>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/solvers/exchange.hpp"
#include "survopt/models/solvers/launcher.hpp"
#include "survopt/models/solvers/launcher_protocol.hpp"
#include "survopt/models/solvers/python_packages.hpp"

namespace survopt::solvers {
namespace {

class Launcher {
 public:
  void serve() {
    while (true) {
      constexpr double long_sleep = 3600;
      if (!host_.ready(long_sleep)) continue;
      std::optional<Message> order = host_.receive({});
      if (!order) return;
      try {
        carry_out(*order);
      } catch (const std::exception& error) {
        host_.send(Message().put(false).put_text(error.what()));
      }
    }
  }

 private:
  void carry_out(Message& order) {
    const auto kind = order.take<Order>();
    if (kind == Order::stop) {
      const auto number = order.take<std::size_t>();
      const std::string ending = workers_.at(number).stop();
      workers_.erase(number);
      host_.send(Message().put(true).put_text(ending));
      return;
    }
    adopt_surroundings(order);
    const std::shared_ptr<const Adapter> solver = take_adapter(order);
    // This loads the solver once for all its workers.
    const std::optional<std::string> fault = solver->unavailable();
    if (kind == Order::look) {
      host_.send(Message().put(true).put(!fault).put_text(fault.value_or("")).put_text(solver->description()));
      return;
    }
    if (fault) throw InternalError(*fault);
    const auto errand = order.take<Errand>();
    start(*solver, errand, order.take<bool>());
  }

  void start(const Adapter& solver, Errand errand, bool is_heard) {
    const auto work = [&](Channel& channel) {
      errand == Errand::solve ? serve_solve(solver, is_heard, channel)
                              : serve_lp_session(solver, {}, is_heard, channel);
    };
    // The host reads the output itself.
    const OutputListener unheard = [](std::string_view) {};
    Worker& worker = workers_.try_emplace(++started_, work, is_heard ? unheard : OutputListener()).first->second;
    host_.send(Message().put(true).put(started_).put(worker.output() >= 0));
    send_file(host_.socket(), worker.channel().socket());
    if (worker.output() >= 0) send_file(host_.socket(), worker.output());
  }

  Channel host_{STDIN_FILENO};
  std::map<std::size_t, Worker> workers_;
  std::size_t started_ = 0;
};

}  // namespace

int run_launcher(int argc, char** argv) {
  if (argc != 2) {
    std::fputs("survopt starts this program itself, to run its solvers\n", stderr);
    return 2;
  }
  closefrom(STDERR_FILENO + 1);
  prefer_python(argv[1]);
  Launcher().serve();
  return 0;
}

}  // namespace survopt::solvers
