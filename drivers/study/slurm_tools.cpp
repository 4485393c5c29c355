#include "survopt/drivers/study/slurm_tools.hpp"

#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <sstream>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::study {
namespace {

SlurmReply call_tool(const std::vector<std::string>& words) {
  std::string command;
  for (const std::string& word : words) command += shell_word(word) + " ";
  FILE* output = popen((command + "2>&1 </dev/null").c_str(), "re");
  if (output == nullptr) throw InternalError(fmt::format("cannot start {}: {}", words.front(), std::strerror(errno)));
  std::string text;
  for (int c = std::fgetc(output); c != EOF; c = std::fgetc(output)) text += static_cast<char>(c);
  const int status = pclose(output);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, std::string(trim(text))};
}

/// Without the variables that narrow a question or send it elsewhere.
SlurmReply ask_plainly(const std::vector<std::string>& question) {
  std::vector<std::string> words{"env", "-u", "SLURM_CLUSTERS"};
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string setting = *entry;
    if (setting.starts_with("SQUEUE_")) words.insert(words.end(), {"-u", setting.substr(0, setting.find('='))});
  }
  words.insert(words.end(), question.begin(), question.end());
  return call_tool(words);
}

std::string local_cluster() {
  for (const std::string& line : split(ask_plainly({"scontrol", "show", "config"}).text, '\n')) {
    const std::vector<std::string> sides = split(line, '=');
    if (sides.size() == 2 && sides[0] == "ClusterName") return sides[1];
  }
  return "";
}

}  // namespace

std::string shell_word(std::string_view text) {
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string_view("'\\''") : std::string_view(&c, 1);
  return word + "'";
}

std::string SlurmReply::in_one_line() const { return join(split(text, '\n'), "; "); }

bool SlurmReply::is_lost() const {
  const auto says = [lower = lower_case(text)](const char* words) { return lower.find(words) != std::string::npos; };
  const bool was_killed = code < 0 || code > 128;
  return was_killed || (code != 0 && std::ranges::any_of(std::vector{"timed out", "zero bytes", "receive failure",
                                                                     "send failure", "connection reset"},
                                                         says));
}

std::string SlurmReply::word_after(std::string_view words) const {
  std::string word;
  if (const std::size_t at = text.find(words); at != std::string::npos)
    std::istringstream(text.substr(at + words.size())) >> word;
  return word;
}

SlurmReply call_sbatch(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), "sbatch");
  return call_tool(arguments);
}

std::string target_cluster() {
  for (const char* variable : {"SBATCH_CLUSTERS", "SLURM_CLUSTERS"}) {
    if (const char* clusters = std::getenv(variable); clusters != nullptr && *clusters != '\0') return clusters;
  }
  return local_cluster();
}

std::vector<std::string> cluster_arguments(const std::string& cluster) {
  if (cluster.empty() || cluster == local_cluster()) return {};
  return {"--clusters=" + cluster};
}

SlurmReply call_squeue(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), "squeue");
  return ask_plainly(arguments);
}

}  // namespace survopt::study
