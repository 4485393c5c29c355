#include "survopt/drivers/io/load.hpp"

#include "survopt/drivers/io/files.hpp"
#include "survopt/drivers/io/formats/draft.hpp"
#include "survopt/models/base/errors.hpp"

namespace survopt {

Instance load_instance(const std::string& path, const LoadOptions& options) {
  if (!options.logical.empty() || (!options.demands.empty() && options.demands != "all-pairs")) {
    throw InputError("demands and logical links are read from the instance file only");
  }
  const std::string text = read_text_file(path);
  const auto read = text.starts_with("?SNDlib") ? formats::read_sndlib_native : formats::read_yaml;
  Instance instance = formats::resolve(read(text, path), options);
  if (options.demands.empty() && (options.traffic == Traffic::none || !instance.demands().empty())) return instance;
  if (options.demands.empty() && options.on_note) options.on_note(path + ": no demands, so one unit between all pairs");
  return instance.with_demands(
      all_pairs(instance.network(), options.traffic == Traffic::both_ways || instance.network().directed()));
}

}  // namespace survopt
