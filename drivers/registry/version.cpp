#include "survopt/drivers/registry/result.hpp"

namespace survopt {

std::string version() { return SURVOPT_VERSION; }

}  // namespace survopt
