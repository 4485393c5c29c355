#include "survopt/models/solvers/command.hpp"

#include <fmt/format.h>

#include <cstdio>
#include <filesystem>
#include <fstream>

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

Placeholders placeholders(const CommandDescription& description, const Request& request, std::size_t columns) {
  return {{"model", "model.mps"},
          {"solution", "solution" + description.solution_suffix},
          {"start", "start" + description.start_suffix},
          {"seconds", fmt::format("{:.3f}", std::clamp(request.deadline.remaining(), 0.001, 1e9))},
          {"gap", fmt::format("{}", request.relative_gap)},
          {"absolute_gap", fmt::format("{}", std::max(request.absolute_gap, tolerance_of::simplex))},
          {"threads", std::to_string(request.threads)},
          {"seed", std::to_string(1 + request.seed % 1'000'000'000)},
          {"columns", std::to_string(columns)}};
}

class CommandAdapter : public Adapter {
 public:
  explicit CommandAdapter(CommandDescription description) : description_(std::move(description)) {
    if (description_.name.empty() || description_.command.empty() || description_.optimal.empty()) {
      throw InputError("a solver description needs a name, a command and the text that means optimal");
    }
    // A trial run of the placeholders finds a misspelt one now, not in the middle of a study.
    const Placeholders trial = placeholders(description_, {}, 1);
    arguments(trial, true);
    start_file({0}, trial);
    for (const auto& [name, text] : description_.files) {
      if (name.empty() || name.find('/') != std::string::npos)
        throw InputError(quote(name) + " is not a plain file name");
      fill_in(text, trial);
    }
    for (const std::string& suffix : {description_.solution_suffix, description_.start_suffix}) {
      if (!suffix.starts_with('.') || suffix.find('/') != std::string::npos)
        throw InputError(quote(suffix) + " is not a suffix such as .sol");
    }
    if (capabilities().starts && std::ranges::count(description_.command, "{start_arguments}") == 0) {
      throw InputError("the command has no word {start_arguments} to pass a start in");
    }
  }

  const CommandDescription& described() const { return description_; }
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
    const Placeholders values = placeholders(description_, request, padded.columns());
    for (const auto& [name, text] : description_.files) write(name, fill_in(text, values));
    if (std::vector<double> start = request.start; !start.empty()) {
      start.resize(padded.columns());
      write(values.at("start"), start_file(start, values));
    }
    const ProgramRun run = run_program(arguments(values, !request.start.empty()), folder);
    if (request.on_output) std::fputs(run.output.c_str(), stdout);
    return read_answer(run, folder + "/" + values.at("solution"), program.columns(), request);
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
    return text + fill_in(description_.start_footer, values);
  }

  /// The verdict, and after a time-out the bound.
  Answer read_verdict(const ProgramRun& run, const std::string& solution, const Request& request) const {
    std::vector<std::string> lines = tidy_lines(run.output);
    const std::string last_words = lines.empty() ? "" : "; its last line was " + quote(lines.back());
    std::ranges::move(tidy_lines(solution), std::back_inserter(lines));
    Answer answer{.message = "it " + run.ending + " and gave no verdict" + last_words};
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

  Answer read_answer(const ProgramRun& run, const std::filesystem::path& file, std::size_t columns,
                     const Request& request) const {
    const std::string solution = read_whole(file);
    Answer answer = read_verdict(run, solution, request);
    const bool is_written = !trim(solution).empty();
    if (answer.termination == Termination::optimal && !is_written) {
      return {.message = fmt::format("it reported an optimum and {}, but wrote no solution to {}; some programs need "
                                     "a certain suffix, which the description's `suffixes` sets",
                                     run.ending, quote(file.filename().string()))};
    }
    if (!is_written) return answer;
    std::optional<std::vector<double>> values =
        description_.xml ? read_xml_values(solution, *description_.xml, columns) : read_text_values(solution, columns);
    if (values) {
      answer.values = std::move(*values);
    } else if (answer.termination == Termination::optimal) {
      return {.message =
                  "its solution file names columns, but not in the form that the description states; "
                  "XML needs the key `xml`"};
    }
    return answer;
  }

  CommandDescription description_;
};

}  // namespace

std::shared_ptr<const Adapter> command_adapter(CommandDescription description) {
  return std::make_shared<CommandAdapter>(std::move(description));
}

const CommandDescription* description_of(const Adapter& solver) {
  const auto* command = dynamic_cast<const CommandAdapter*>(&solver);
  return command != nullptr ? &command->described() : nullptr;
}

}  // namespace survopt::solvers
