#include "survopt/drivers/problems/capacity/options.hpp"

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::capacity {
namespace {

void read_failures(const std::string& list, Options& options) {
  if (options.protection == Protection::none)
    throw InputError("--failures does not apply with --protection none, which survives no failure");
  std::vector<std::string> kinds = split(list, ',');
  options.link_pairs = std::ranges::count(kinds, "link-pairs") > 0;
  if (options.link_pairs && options.protection != Protection::reroute)
    throw InputError("--failures link-pairs needs --protection reroute, since one backup does not survive two cuts");
  std::ranges::replace(kinds, std::string("link-pairs"), std::string("links"));
  options.failures = FailureKinds::parse(join(kinds, ","));
}

}  // namespace

Options read_options(const OptionValues& values) {
  const std::map<std::string, Protection> protections{{"none", Protection::none},
                                                      {"dedicated", Protection::dedicated},
                                                      {"shared", Protection::shared},
                                                      {"reroute", Protection::reroute}};
  const std::map<std::string, Directions> directions{
      {"duplex", Directions::duplex}, {"each", Directions::each}, {"sum", Directions::sum}};
  Options options{.protection = protections.at(values.text("protection")),
                  .directions = directions.at(values.text("directions")),
                  .one_module = values.text("modules") == "one",
                  .module_size = values.has("module-size") ? values.number("module-size") : 0,
                  .setup_costs = values.text("setup-costs") == "yes",
                  .max_utilization = values.number("max-utilization")};
  options.split_routing = options.protection == Protection::none && values.find("routing") == "split";
  if (values.has("routing") && (values.text("routing") == "split") != options.is_split()) {
    throw InputError("--routing " + values.text("routing") + " does not go with --protection " +
                     values.text("protection") + "; only --protection none has the choice");
  }
  if (values.has("failures")) read_failures(values.text("failures"), options);
  return options;
}

}  // namespace survopt::capacity
