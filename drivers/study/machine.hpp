#pragma once

#include <sys/types.h>

#include "survopt/drivers/registry/options.hpp"

// What a study asks of the operating system. Amounts of memory are in MiB.
namespace survopt::study {

/// The host's name, system, processor, cores and memory, and the Slurm job if this is one.
OptionMap this_machine();
/// As in "2026-01-31T12:00:00Z".
std::string utc_now();

/// What a process and its descendants hold now. Pages that they share are counted once.
double memory_in_use(pid_t process);
/// What a process that is forked now starts with, apart from the program's code.
double memory_handed_down();
/// The most that this process, or one of its children that has ended, has held.
double peak_memory();

}  // namespace survopt::study
