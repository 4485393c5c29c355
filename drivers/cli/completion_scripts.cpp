#include <fmt/format.h>

#include <cctype>

#include "survopt/drivers/cli/command.hpp"
#include "survopt/drivers/cli/completions.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::cli {
namespace {

// The scripts ask the program what to offer, so they never go stale, and no shell reads a description as code.
// They are format strings: {0} is the program's name, {1} the request, and the shells' own braces are doubled.
constexpr std::string_view bash_script = R"script(# Completion of {0} for bash.
_{0}() {{
  local word
  COMPREPLY=()
  while IFS=$'\t' read -r word _; do
    printf -v word %q "$word"
    COMPREPLY+=("$word")
  done < <("${{COMP_WORDS[0]/#\~\//$HOME/}}" {1} "${{COMP_WORDS[@]:1:COMP_CWORD}}" 2>/dev/null)
}}
complete -o default -F _{0} {0}
)script";

constexpr std::string_view zsh_script = R"script(#compdef {0}
_{0}() {{
  local word description
  local -a offers
  while IFS=$'\t' read -r word description; do
    offers+=("${{word//:/\\:}}${{description:+:$description}}")
  done < <("${{${{(Q)words[1]}}/#\~\//$HOME/}}" {1} "${{(@Q)words[2,CURRENT-1]}}" "$PREFIX" 2>/dev/null)
  if (($#offers)); then
    _describe {0} offers
  else
    compset -P '--[^=]#='
    _files
  fi
}}
# This file is either loaded from the fpath as the function itself, or sourced.
if [[ $funcstack[1] == _{0} ]]; then _{0} "$@"; else compdef _{0} {0}; fi
)script";

constexpr std::string_view fish_script = R"script(# Completion of {0} for fish.
function _{0}
    set -l words (commandline -opc)
    set -l word (commandline -ct)
    set -l program (string replace -r '^~/' "$HOME/" -- $words[1])
    set -e words[1]
    command -q $program; or return
    $program {1} $words "$word" 2>/dev/null | string match -e \t
end
complete -c {0} -f -n '_{0} >/dev/null' -a '(_{0})'
)script";

std::vector<std::string> shell_names() { return {"bash", "zsh", "fish"}; }

int run_completions(const Call& call) {
  const std::string& shell = call.operands[0];
  if (std::ranges::count(shell_names(), shell) == 0)
    throw InputError("unknown shell " + quote(shell) + " (there are " + join(shell_names()) + ")");
  // The name stands in the script as a function's name, where quotes do not help.
  const auto is_plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || std::string_view("_-.+").find(letter) != std::string_view::npos;
  };
  if (!std::ranges::all_of(call.program, is_plain))
    throw InputError("completion needs a program name of letters, digits and _-.+, not " + quote(call.program));
  const std::string_view script = shell == "bash" ? bash_script : shell == "zsh" ? zsh_script : fish_script;
  write_file("-", fmt::format(fmt::runtime(script), call.program, completion_request));
  return 0;
}

}  // namespace

void add_completions_command(std::vector<Command>& commands) {
  commands.push_back({.name = "completions",
                      .summary = "Print the script for Tab completion; SHELL is one of " + join(shell_names()),
                      .operands = {"SHELL"},
                      .run = run_completions,
                      .first_operand_choices = shell_names()});
}

}  // namespace survopt::cli
