#include "survopt/models/solvers/run_program.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "survopt/models/base/text.hpp"
#include "survopt/models/solvers/worker.hpp"

namespace survopt::solvers {

std::string environment_value(const std::string& variable) {
  const char* value = std::getenv(variable.c_str());
  return value != nullptr ? value : "";
}

std::optional<std::string> find_program(const std::string& name) {
  const bool is_path = name.find('/') != std::string::npos;
  for (const std::string& folder : is_path ? std::vector<std::string>{"."} : split(environment_value("PATH"), ':')) {
    std::error_code ignored;
    const std::filesystem::path file = std::filesystem::absolute(std::filesystem::path(folder) / name, ignored);
    if (std::filesystem::is_regular_file(file, ignored) && access(file.c_str(), X_OK) == 0) return file.string();
  }
  return std::nullopt;
}

ProgramRun run_program(const std::vector<std::string>& words, const std::string& folder) {
  const std::optional<std::string> program = find_program(words.at(0));
  if (!program) return {.ending = "was not found"};
  std::vector<char*> argv;
  for (const std::string& word : words) argv.push_back(const_cast<char*>(word.c_str()));
  argv[0] = const_cast<char*>(program->c_str());
  argv.push_back(nullptr);
  const std::string log = folder + "/output.log";
  const pid_t child = fork();
  if (child < 0) return {.ending = "could not be started"};
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    const int file = open(log.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
    if (dup2(file, STDOUT_FILENO) >= 0 && dup2(file, STDERR_FILENO) >= 0 && chdir(folder.c_str()) == 0)
      execv(argv[0], argv.data());
    _exit(127);
  }
  const int status = wait_for(child);
  return {describe_ending(status), read_whole(log)};
}

std::string read_whole(const std::string& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return std::move(bytes).str();
}

}  // namespace survopt::solvers
