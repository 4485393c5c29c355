#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <charconv>
#include <csignal>
#include <cstdio>

#include "gurobi_server.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/solvers/gurobi_model.hpp"
#include "survopt/models/solvers/worker.hpp"

namespace survopt::solvers {
namespace {

/// A Python that runs gurobi_server.py, which says what the lines hold.
class GurobiServer {
 public:
  explicit GurobiServer(const std::string& python) {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
      throw InternalError("cannot open a socket to Python");
    process_ = fork();
    if (process_ == 0) {
      prctl(PR_SET_PDEATHSIG, SIGKILL);
      if (dup2(ends[1], STDIN_FILENO) >= 0) execl(python.c_str(), python.c_str(), "-u", "-c", gurobi_server, nullptr);
      _exit(127);
    }
    close(ends[1]);
    replies_ = fdopen(ends[0], "r");
  }
  GurobiServer(const GurobiServer&) = delete;
  GurobiServer& operator=(const GurobiServer&) = delete;
  ~GurobiServer() {
    std::fclose(replies_);
    if (process_ > 0) wait_for(process_);
  }

  void send(std::string_view line) const {
    while (!line.empty()) {
      const ssize_t sent = ::send(fileno(replies_), line.data(), line.size(), MSG_NOSIGNAL);
      if (sent <= 0) throw InternalError("its Python process has ended");
      line.remove_prefix(sent);
    }
  }

  std::vector<std::string> receive_words() const {
    std::string line;
    for (int letter = std::fgetc(replies_); letter != '\n'; letter = std::fgetc(replies_)) {
      if (letter == EOF) throw InternalError("its Python process has ended");
      line += static_cast<char>(letter);
    }
    return split(line, ' ');
  }

 private:
  pid_t process_ = -1;
  std::FILE* replies_ = nullptr;
};

class GurobiPythonModel : public GurobiModel {
 public:
  explicit GurobiPythonModel(const std::string& python)
      : server_(python), version_(fmt::format("{}", fmt::join(call(R"("open")"), "."))) {}

  std::string version() override { return version_; }
  void set_parameter(const char* name, double value) override {
    call(fmt::format(R"("set_parameter", "{}", {})", name, value));
  }
  void add_columns(const milp::SparseVectors& columns) override { add("add_columns", columns); }
  void add_rows(const milp::SparseVectors& rows) override { add("add_rows", rows); }
  void set_numbers(const char* attribute, const std::vector<int>& at, const std::vector<double>& values) override {
    set_each(attribute, at, as_list(values));
  }
  void set_integers(const char* attribute, const std::vector<int>& at, const std::vector<int>& values) override {
    set_each(attribute, at, as_list(values));
  }
  void set_letters(const char* attribute, const std::vector<int>& at, const std::string& values) override {
    set_each(attribute, at, '"' + values + '"');
  }
  void optimize(const Listener* listener) override {
    call(fmt::format(R"("optimize", {})", listener != nullptr), listener);
  }
  int integer(const char* attribute) override { return static_cast<int>(number(attribute)); }
  double number(const char* attribute) override { return call(fmt::format(R"("get", "{}")", attribute)).at(0); }
  std::vector<double> numbers(const char* attribute, int /*count*/) override {
    return call(fmt::format(R"("get_each", "{}")", attribute));
  }

 private:
  template <class Number>
  static std::string as_list(const std::vector<Number>& numbers) {
    return fmt::format("[{}]", fmt::join(numbers, ","));
  }
  void add(const char* method, const milp::SparseVectors& vectors) const {
    call(fmt::format(R"("{}", {}, {}, {})", method, as_list(vectors.start), as_list(vectors.index),
                     as_list(vectors.value)));
  }
  void set_each(const char* attribute, const std::vector<int>& at, const std::string& values) const {
    call(fmt::format(R"("set_each", "{}", {}, {})", attribute, as_list(at), values));
  }

  std::vector<double> call(const std::string& request, const Listener* listener = nullptr) const {
    server_.send("[" + request + "]\n");
    while (true) {
      const std::vector<std::string> words = server_.receive_words();
      if (words.at(0) == "error")
        throw GurobiError(std::stoi(words.at(1)), join({words.begin() + 2, words.end()}, " "));
      std::vector<double> numbers(words.size() - 1);
      for (std::size_t index = 0; index < numbers.size(); ++index) {
        const std::string_view word = words[index + 1];
        if (std::from_chars(word.begin(), word.end(), numbers[index]).ptr != word.end())
          throw InternalError("its Python process sent " + quote(word) + " for a number");
      }
      if (words[0] == "done") return numbers;
      if (listener != nullptr && words[0] == "point") listener->on_point(numbers);
      if (listener != nullptr && words[0] == "bound") listener->on_bound(numbers.at(0));
    }
  }

  GurobiServer server_;
  std::string version_;
};

}  // namespace

GurobiModelMaker gurobi_through_python(const std::string& python) {
  return [python] { return std::make_unique<GurobiPythonModel>(python); };
}

}  // namespace survopt::solvers
