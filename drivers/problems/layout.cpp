#include "survopt/drivers/problems/problems.hpp"

namespace survopt {

// Not built yet: the problem is unknown to the program until it is added here.
void add_layout(Registry& /*registry*/) {}

}  // namespace survopt
