#include "survopt/models/formats/names.hpp"

#include <doctest/doctest.h>

#include "survopt/models/formats/readable.hpp"

namespace survopt::test {
namespace {

Network oddly_labelled() {
  return {{{"0", "Bonn"}, {"1", "None"}, {"2", "Paris"}, {"3", "Paris"}, {"4", " "}, {"5", "4"}},
          {{"1", NodeId(0), NodeId(1)}, {"1 b", NodeId(2), NodeId(3)}}};
}

TEST_CASE("a label that is empty, None, repeated or another node's id does not mislead") {
  const Network network = oddly_labelled();
  const Names names(network);
  std::vector<std::string> all;
  for (const NodeId node : network.nodes()) all.push_back(names[node]);
  CHECK(all == std::vector<std::string>{"Bonn", "1", "Paris (2)", "Paris (3)", "4", "4 (5)"});
}

TEST_CASE("a message is explained only where it gives ids") {
  const Network network = oddly_labelled();
  const Names names(network);
  CHECK(names.explained("link 1 b needs 1") == "link 1 b (Paris (2) - Paris (3)) needs 1");
  CHECK(names.explained("after link '1', 1 is left") == "after link '1' (Bonn - 1), 1 is left");
  CHECK(names.explained("routers '1' and '0'") == "routers '1' and '0' (Bonn)");
  CHECK(names.explained("the logical link 1 - 0 is a bridge") == "the logical link 1 - 0 (Bonn) is a bridge");
  CHECK(names.explained("link 1 (0 - 1), uplink 1, link 12") == "link 1 (Bonn - 1), uplink 1, link 12");
  CHECK(names.place("links 1 and 1 b").text() == "Bonn - 1, Paris (2) - Paris (3)");
  CHECK(names.place("srlg 1").is_missing());
}

TEST_CASE("figures get separators and few decimals, and no share is rounded to none or all") {
  const std::vector<std::pair<double, std::string>> cases{{0, "0"},
                                                          {100, "100"},
                                                          {3683.5, "3,683.5"},
                                                          {1234567.8, "1,234,568"},
                                                          {-999999.7, "-1,000,000"},
                                                          {20.0962, "20.1"},
                                                          {2.0000001, "2"},
                                                          {0.00123456, "0.001235"},
                                                          {1e-9, "1e-09"},
                                                          {infinity, "inf"}};
  for (const auto& [value, text] : cases) CHECK(readable_number(value) == text);
  CHECK(readable_percent(1e-6) == "<0.01%");
  CHECK(readable_percent(0.999999) == ">99.99%");
  CHECK(readable_percent(1) == "100.00%");
}

}  // namespace
}  // namespace survopt::test
