#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

namespace survopt::test {

/// The path of a file in the source tree, as in source_file("instances/cost239.yaml").
std::string source_file(const std::string& relative);
/// The path of the built `survopt`.
std::string program_path();

/// A temporary folder that goes with this object.
class Folder {
 public:
  Folder();
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder();

  std::string path(const std::string& name = "") const { return path_ + "/" + name; }
  /// Returns the file's path.
  std::string write(const std::string& name, const std::string& bytes) const;
  std::string read(const std::string& name) const;

 private:
  std::string path_;
};

struct Output {
  /// 128 + the signal, if one ended the program.
  int code = 0;
  std::string out;
  std::string err;
};

/// A running program, found on the PATH and started without a shell.
class Process {
 public:
  explicit Process(const std::vector<std::string>& words);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  pid_t pid() const { return pid_; }
  /// What it has written to standard error so far.
  std::string err() const { return streams_.read("err"); }
  Output wait();

 private:
  Folder streams_;
  pid_t pid_ = -1;
};

/// Runs `survopt` with these arguments.
Output run_survopt(std::vector<std::string> arguments);

inline bool contains(const std::string& text, const std::string& part) { return text.find(part) != std::string::npos; }

}  // namespace survopt::test
