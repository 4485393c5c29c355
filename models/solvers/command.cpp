#include "survopt/models/solvers/command.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cstdio>
#include <fstream>
#include <sstream>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/milp/writers.hpp"
#include "survopt/models/solvers/builtin.hpp"
#include "survopt/models/solvers/run_program.hpp"
#include "survopt/models/solvers/worker.hpp"

namespace survopt::solvers {
namespace {

using Placeholders = std::map<std::string, std::string>;

std::string fill_in(std::string_view text, const Placeholders& values) {
  std::string filled;
  for (std::size_t open = text.find('{'); open != std::string_view::npos; open = text.find('{')) {
    const std::size_t close = text.find('}', open);
    const std::string name(text.substr(open + 1, close - open - 1));
    if (close == std::string_view::npos || !values.contains(name)) {
      std::vector<std::string> known;
      for (const auto& entry : values) known.push_back(entry.first);
      throw InputError("unknown placeholder " + quote("{" + name + "}") + suggestion(name, known));
    }
    filled.append(text.substr(0, open)).append(values.at(name));
    text.remove_prefix(close + 1);
  }
  return filled.append(text);
}

Placeholders placeholders(const Request& request, std::size_t columns) {
  return {{"model", "model.mps"},
          {"solution", "solution.txt"},
          {"start", "start.txt"},
          {"seconds", fmt::format("{:.3f}", std::clamp(request.deadline.remaining(), 0.001, 1e9))},
          {"gap", fmt::format("{}", request.relative_gap)},
          {"absolute_gap", fmt::format("{}", std::max(request.absolute_gap, tolerance_of::simplex))},
          {"threads", std::to_string(request.threads)},
          {"seed", std::to_string(1 + request.seed % 1'000'000'000)},
          {"columns", std::to_string(columns)}};
}

std::vector<std::string> words_of(const std::string& line) {
  std::istringstream stream(line);
  std::vector<std::string> words;
  for (std::string word; stream >> word;) words.push_back(word);
  return words;
}

/// What follows the first line that starts with one of the texts.
std::optional<std::string> after_line_start(const std::vector<std::string>& lines,
                                            const std::vector<std::string>& texts) {
  for (const std::string& text : texts) {
    const std::string start = join(words_of(text), " ");
    const auto line =
        std::ranges::find_if(lines, [&](const std::string& candidate) { return candidate.starts_with(start); });
    if (line != lines.end() && !start.empty()) return line->substr(start.size());
  }
  return std::nullopt;
}

/// A printed bound may have been rounded up, so half a unit of its last digit is taken off.
double printed_bound(const std::string& text) {
  const std::vector<std::string> words = words_of(lower_case(text));
  const std::optional<double> value = words.empty() ? std::nullopt : parse_number(words[0]);
  if (!value || std::abs(*value) > 1e20) return -infinity;
  const std::vector<std::string> parts = split(words[0], 'e');
  const std::size_t point = parts[0].find('.');
  const double decimals = point == std::string::npos ? 0 : static_cast<double>(parts[0].size() - point - 1);
  return *value - std::pow(10, (parts.size() > 1 ? parse_number(parts[1]).value_or(0) : 0) - decimals) / 2;
}

/// A column's first mention counts: reduced costs or a basis may follow under the same names.
std::vector<double> read_values(const std::vector<std::string>& lines, std::size_t columns) {
  std::vector<double> values(columns);
  std::vector<bool> seen(columns);
  for (const std::string& line : lines) {
    const std::vector<std::string> words = words_of(line);
    for (std::size_t at = 0; at + 1 < words.size(); ++at) {
      const std::string_view word = words[at];
      std::size_t column = columns;
      if (!word.starts_with('x') || std::from_chars(word.begin() + 1, word.end(), column).ptr != word.end()) continue;
      const std::optional<double> value = parse_number(words[at + 1]);
      if (column >= columns || seen[column] || !value) continue;
      seen[column] = true;
      values[column] = *value;
    }
  }
  return values;
}

std::vector<std::string> tidy_lines(const std::string& text) {
  std::vector<std::string> lines = split(text, '\n');
  for (std::string& line : lines) line = join(words_of(line), " ");
  std::erase(lines, "");
  return lines;
}

class CommandAdapter : public Adapter {
 public:
  explicit CommandAdapter(CommandDescription description) : description_(std::move(description)) {
    if (description_.name.empty() || description_.command.empty() || description_.optimal.empty()) {
      throw InputError("a solver description needs a name, a command and the text that means optimal");
    }
    // A trial run of the placeholders finds a misspelt one now, not in the middle of a study.
    const Placeholders trial = placeholders({}, 1);
    arguments(trial, true);
    start_file({0}, trial);
    for (const auto& [name, text] : description_.files) {
      if (name.empty() || name.find('/') != std::string::npos)
        throw InputError(quote(name) + " is not a plain file name");
      fill_in(text, trial);
    }
    if (capabilities().starts && std::ranges::count(description_.command, "{start_arguments}") == 0) {
      throw InputError("the command has no word {start_arguments} to pass a start in");
    }
  }

  std::string name() const override { return description_.name; }
  std::string description() const override { return "the program " + description_.command[0]; }
  Capabilities capabilities() const override { return {.starts = !description_.start_arguments.empty()}; }
  std::optional<std::string> unavailable() const override {
    std::vector<std::string> programs = description_.needs;
    programs.push_back(description_.command[0]);
    for (const std::string& program : programs) {
      if (!find_program(program))
        return "the solver " + quote(name()) + " needs the program " + quote(program) + ", which was not found";
    }
    return std::nullopt;
  }

  Answer solve(const milp::Program& program, const Request& request, Reporter& /*reporter*/) const override {
    const std::string folder = Worker::make_scratch_folder();
    const auto write = [&](const std::string& name, const std::string& text) {
      if (!(std::ofstream(folder + "/" + name) << text << std::flush)) throw InternalError("cannot write to " + folder);
    };
    // The program may well be CBC, and the padding harms no other.
    milp::Program padded = padded_for_cbc(program);
    write("model.mps", milp::write_mps(padded));
    const Placeholders values = placeholders(request, padded.columns());
    for (const auto& [name, text] : description_.files) write(name, fill_in(text, values));
    if (std::vector<double> start = request.start; !start.empty()) {
      start.resize(padded.columns());
      write(values.at("start"), start_file(start, values));
    }
    const ProgramRun run = run_program(arguments(values, !request.start.empty()), folder);
    if (request.on_output) std::fputs(run.output.c_str(), stdout);
    return read_answer(run, tidy_lines(read_whole(folder + "/" + values.at("solution"))), program.columns(), request);
  }

 private:
  std::vector<std::string> arguments(const Placeholders& values, bool with_start) const {
    std::vector<std::string> words;
    for (const std::string& word : description_.command) {
      if (word != "{start_arguments}") {
        words.push_back(fill_in(word, values));
      } else if (with_start) {
        for (const std::string& argument : description_.start_arguments) words.push_back(fill_in(argument, values));
      }
    }
    return words;
  }

  std::string start_file(const std::vector<double>& start, const Placeholders& values) const {
    std::string text = fill_in(description_.start_header, values);
    for (std::size_t column = 0; column < start.size(); ++column) {
      const std::string index = std::to_string(column);
      text += fill_in(description_.start_line,
                      {{"index", index}, {"name", "x" + index}, {"value", fmt::format("{}", start[column])}}) +
              "\n";
    }
    return text;
  }

  Answer read_answer(const ProgramRun& run, const std::vector<std::string>& solution, std::size_t columns,
                     const Request& request) const {
    std::vector<std::string> lines = tidy_lines(run.output);
    const std::string last_words = lines.empty() ? "" : "; its last line was " + quote(lines.back());
    lines.insert(lines.end(), solution.begin(), solution.end());
    Answer answer{.message = "it " + run.ending + " and gave no verdict" + last_words};
    if (!solution.empty()) answer.values = read_values(solution, columns);
    if (after_line_start(lines, description_.limit)) {
      answer.termination = Termination::limit;
      if (!request.relax) answer.bound = printed_bound(after_line_start(lines, {description_.bound}).value_or(""));
    } else if (after_line_start(lines, description_.unbounded)) {
      answer.termination = Termination::unbounded;
    } else if (after_line_start(lines, description_.infeasible)) {
      // A time-out can pass for a proof of infeasibility.
      answer.termination = request.deadline.passed() ? Termination::limit : Termination::infeasible;
    } else if (after_line_start(lines, description_.optimal)) {
      answer.termination = Termination::optimal;
    }
    return answer;
  }

  CommandDescription description_;
};

}  // namespace

std::shared_ptr<const Adapter> command_adapter(CommandDescription description) {
  return std::make_shared<CommandAdapter>(std::move(description));
}

}  // namespace survopt::solvers
