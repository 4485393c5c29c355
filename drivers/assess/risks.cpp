#include <fmt/format.h>

#include "survopt/drivers/assess/play.hpp"
#include "survopt/drivers/assess/wording.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::assess {

std::vector<OptionSpec> availability_options() {
  using Kind = OptionSpec::Kind;
  return {{.name = "depth",
           .kind = Kind::integer,
           .help = "for availability: play all states with up to this many links down",
           .fallback = "2",
           .most = 1'000'000},
          {.name = "cuts-per-year",
           .kind = Kind::number,
           .help = "for links without `unavailability`: the cuts a year on 1,000 km",
           .fallback = "2",
           .most = largest_figure},
          {.name = "repair-hours",
           .kind = Kind::number,
           .help = "the hours that such a cut lasts",
           .fallback = "12",
           .most = largest_figure},
          {.name = "unavailability",
           .kind = Kind::number,
           .help = "the share of the time that a link is down, if it has neither that figure nor a length",
           .most = 1},
          {.name = "no-availability", .kind = Kind::flag, .help = "play the failures only"}};
}

void check_availability_options(const OptionValues& options) {
  for (const OptionSpec& spec : availability_options()) {
    if (options.has("no-availability") && spec.name != "no-availability" && options.has(spec.name))
      throw InputError("--" + spec.name + " does not apply with --no-availability");
  }
}

Risks risks_of(const Network& network, const std::vector<LinkId>& used, const OptionValues& options) {
  if (options.has("no-availability")) return {};
  const double cuts = options.number("cuts-per-year");
  const double hours = options.number("repair-hours");
  Risks risks{std::vector<double>(network.links().size()), static_cast<std::size_t>(options.integer("depth"))};
  std::vector<LinkId> unknown;
  std::size_t by_length = 0;
  for (const LinkId id : used) {
    const Link& link = network[id];
    if (link.unavailability) {
      risks.unavailability[id] = *link.unavailability;
    } else if (link.length) {
      risks.unavailability[id] = std::min(1.0, cuts * *link.length / 1000 * hours / hours_down(0));
      ++by_length;
    } else {
      unknown.push_back(id);
    }
  }
  if (!unknown.empty() && !options.has("unavailability")) {
    const std::string cause =
        fmt::format("there is no `unavailability` and no length for {}; give one, or use --unavailability",
                    some_links(network, unknown));
    for (const OptionSpec& spec : availability_options()) {
      if (options.has(spec.name)) throw InputError(printable("--" + spec.name + " is for availability, but " + cause));
    }
    return {.note = "no availability, since " + cause};
  }
  for (const LinkId link : unknown) risks.unavailability[link] = options.number("unavailability");

  std::vector<std::string> assumed{"links fail independently"};
  if (by_length > 0) {
    assumed.push_back(
        fmt::format("{} cuts a year on 1,000 km, {} hours to repair", readable_number(cuts), readable_number(hours)));
  } else if (options.has("cuts-per-year") || options.has("repair-hours")) {
    assumed.emplace_back("no link in use takes its unavailability from its length");
  }
  if (options.has("unavailability"))
    assumed.push_back("--unavailability applies to " + count_of(unknown.size(), "link"));
  risks.note = join(assumed, "; ");
  return risks;
}

}  // namespace survopt::assess
