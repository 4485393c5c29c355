#pragma once

// What a host and its launcher say to each other. Each order gets one reply, which starts with whether it was carried
// out. If not, the reason follows.

#include "survopt/models/solvers/adapter.hpp"
#include "survopt/models/solvers/worker.hpp"

namespace survopt::solvers {

enum class Order : std::uint8_t {
  /// With the surroundings and an adapter. The reply has whether it is available, why not, and its description.
  look,
  /// With those, an Errand and whether the output is wanted. The reply has the worker's number, and its files follow.
  start,
  /// With that number. The reply has how the worker ended.
  stop
};

/// The working folder and the environment, which a host may change after it has started the launcher.
void put_surroundings(Message& message);
void adopt_surroundings(Message& message);

/// Writes a solver program's description, and the name of any other adapter.
void put_adapter(Message& message, const Adapter& solver);
std::shared_ptr<const Adapter> take_adapter(Message& message);

/// Passes an open file over a socket. False, or -1, if the other end is gone.
bool send_file(int socket, int file);
int receive_file(int socket);

}  // namespace survopt::solvers
