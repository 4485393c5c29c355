#include "survopt/models/solvers/launcher.hpp"

int main(int argc, char** argv) { return survopt::solvers::run_launcher(argc, argv); }
