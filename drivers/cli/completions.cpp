#include "survopt/drivers/cli/completions.hpp"

#include "survopt/drivers/cli/command.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::cli {
namespace {

struct Offer {
  std::string word;
  std::string description;
};

std::vector<Offer> plain_offers(const std::vector<std::string>& words) {
  std::vector<Offer> offers;
  for (const std::string& word : words) offers.push_back({word, ""});
  return offers;
}

/// A command line that is still being typed.
class PartialCall {
 public:
  PartialCall(const Registry& registry, const Command& command) : registry_(registry), command_(command) {}

  void read(const std::string& word) {
    if (open_option_) {
      open_option_.reset();
    } else if (word.starts_with('-') && word != "-") {
      for (const OptionSpec& spec : options()) {
        if (spec.kind != OptionSpec::Kind::flag && std::ranges::count(option_flags(spec), word) > 0)
          open_option_ = spec;
      }
    } else {
      if (expects_problem()) problem_ = word;
      ++operands_;
    }
  }

  /// All that may stand in the place of `word`, whether or not it starts with `word`.
  std::vector<Offer> offers(const std::string& word) const {
    if (open_option_) return values(*open_option_);
    std::vector<Offer> found;
    if (word.starts_with('-') || operands_ >= command_.operands.size()) {
      for (const OptionSpec& spec : options()) found.push_back({"--" + spec.name, spec.help});
      found.push_back({"--help", "show the command's options"});
    } else if (expects_problem()) {
      for (const auto& problem : registry_.problems()) found.push_back({problem->info().name, problem->info().summary});
    } else if (operands_ == 0) {
      found = plain_offers(command_.first_operand_choices);
    }
    return found;
  }

 private:
  bool expects_problem() const {
    return operands_ < command_.operands.size() && command_.operands[operands_] == "PROBLEM";
  }

  /// The problem that was named, or all of them as long as none is.
  std::vector<const Problem*> problems() const {
    std::vector<const Problem*> found;
    for (const auto& problem : registry_.problems()) {
      if (problem_.empty() || problem->info().name == problem_) found.push_back(problem.get());
    }
    return found;
  }

  std::vector<OptionSpec> options() const {
    std::vector<OptionSpec> specs = command_.options;
    if (!command_.takes_job_options) return specs;
    std::ranges::move(common_options(), std::back_inserter(specs));
    for (const Problem* problem : problems()) std::ranges::copy(problem->info().options, std::back_inserter(specs));
    return specs;
  }

  std::vector<Offer> values(const OptionSpec& spec) const {
    std::vector<Offer> found = plain_offers(spec.choices);
    if (spec.name == "method" && command_.takes_job_options) {
      for (const Problem* problem : problems()) {
        for (const MethodInfo& method : problem->methods()) found.push_back({method.name, method.summary});
      }
    }
    if (spec.name == "solver") found = plain_offers(solver_names(registry_));
    return found;
  }

  const Registry& registry_;
  const Command& command_;
  std::string problem_;
  std::size_t operands_ = 0;
  /// The option whose value comes next.
  std::optional<OptionSpec> open_option_;
};

std::vector<Offer> offers_after(const Registry& registry, const std::vector<std::string>& before,
                                const std::string& word) {
  if (before.empty() && word.starts_with('-')) return plain_offers({"--help", "--version"});
  std::vector<Offer> offers;
  for (const Command& command : all_commands(registry)) {
    if (before.empty()) {
      offers.push_back({command.name, command.summary});
    } else if (command.name == before.front()) {
      PartialCall call(registry, command);
      for (std::size_t index = 1; index < before.size(); ++index) call.read(before[index]);
      return call.offers(word);
    }
  }
  return offers;
}

}  // namespace

std::string complete_words(const Registry& registry, std::vector<std::string> words) {
  // Bash gives --name=value as three words, and the other shells as one.
  if (words.empty() || words.back() == "=") words.emplace_back();
  std::erase(words, "=");
  std::string word = words.back();
  words.pop_back();
  std::string kept;
  if (const std::size_t equals = word.find('='); word.starts_with("--") && equals != std::string::npos) {
    words.push_back(word.substr(0, equals));
    kept = words.back() + "=";
    word.erase(0, equals + 1);
  }
  std::string lines;
  std::vector<std::string> offered;
  for (const Offer& offer : offers_after(registry, words, word)) {
    if (!offer.word.starts_with(word) || std::ranges::count(offered, offer.word) > 0) continue;
    offered.push_back(offer.word);
    lines += printable(kept + offer.word) + "\t" + printable(offer.description) + "\n";
  }
  return lines;
}

}  // namespace survopt::cli
