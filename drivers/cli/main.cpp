#include "survopt/drivers/cli/command_line.hpp"

int main(int argc, char** argv) { return survopt::run_command_line(survopt::Registry::standard(), argc, argv); }
