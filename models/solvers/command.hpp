#pragma once

#include <map>

#include "survopt/models/solvers/adapter.hpp"
#include "survopt/models/solvers/program_output.hpp"

namespace survopt::solvers {

/// How to run a solver program and read what it says. In `command`, `files`, `start_header` and `start_footer`,
/// the placeholders {model}, {solution}, {seconds}, {gap}, {absolute_gap}, {threads}, {seed} and {columns} are filled
/// in.
struct CommandDescription {
  std::string name;
  /// The program and its arguments. The word {start_arguments} stands for those arguments, or for none without a start.
  std::vector<std::string> command;
  /// Other programs that must be there, where the command only starts them.
  std::vector<std::string> needs;
  /// Files to write beside the model, by name: an options file, say.
  std::map<std::string, std::string> files;

  /// What {solution} and {start} end in; some programs choose a file's format by it.
  std::string solution_suffix = ".txt";
  std::string start_suffix = ".txt";
  /// Set if the solution file is XML.
  std::optional<XmlLayout> xml;

  /// Arguments that pass the file {start}; none if the program takes no start.
  std::vector<std::string> start_arguments;
  std::string start_header;
  /// A line for each column, with {index}, {name} and {value}.
  std::string start_line = "{name} {value}";
  std::string start_footer;

  /// Texts that give the verdict when a line of the solution file or of the output starts with one. Runs of blanks
  /// count as one, and {any} stands for any text. They are tried in this order.
  std::vector<std::string> limit;
  std::vector<std::string> unbounded;
  std::vector<std::string> infeasible;
  std::vector<std::string> optimal;
  /// What its line has before the bound after a time-out, written in the same way; may be empty.
  std::string bound;
};

/// An adapter that writes the model as MPS, runs the program without a shell in a folder of its own, and reads its
/// solution file.
/// Throws InputError if the description is incomplete or holds an unknown placeholder.
std::shared_ptr<const Adapter> command_adapter(CommandDescription description);
/// Null for an adapter of another kind.
const CommandDescription* description_of(const Adapter& solver);

}  // namespace survopt::solvers
