#pragma once

#include <optional>
#include <string>

#include "survopt/models/tasks/spare/task.hpp"

namespace survopt::spare {

/// Why no plan exists whatever the working paths: the given ones overfill a link, or a failure leaves the links around
/// one node, or two neighbours, too little capacity for their traffic.
std::optional<std::string> find_shortfall(const Task& task, const Deadline& deadline);

}  // namespace survopt::spare
