#pragma once

#include "survopt/drivers/registry/job.hpp"

namespace survopt {

/// Reads an instance as the options say. Throws OutOfTime half a second after their --time-limit.
inline Instance load_for_run(const std::string& path, const OptionValues& options, Traffic traffic,
                             const Listeners& listeners, const StopRequest& stop) {
  LoadOptions reading = load_options(options);
  reading.traffic = traffic;
  reading.deadline = Deadline::after(options.number("time-limit") + 0.5).or_stop(stop);
  reading.on_note = listeners.on_note;
  return load_instance(path, reading);
}

}  // namespace survopt
