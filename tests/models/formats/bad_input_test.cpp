#include <doctest/doctest.h>

#include <filesystem>

#include "models/formats/reading.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/formats/encoding.hpp"
#include "survopt/models/formats/unicode.hpp"

namespace survopt::test {
namespace {

struct BadFile {
  std::string bytes;
  std::string message;
};

void check_refusals(const std::vector<BadFile>& files) {
  for (const BadFile& file : files) {
    const std::string refusal = refusal_of(file.bytes);
    INFO(file.bytes.substr(0, 200), "\nis refused with: ", refusal);
    CHECK(contains(refusal, file.message));
  }
}

std::string text_times(std::size_t count, const std::string& piece) {
  std::string text;
  for (std::size_t index = 0; index < count; ++index) text += piece;
  return text;
}

}  // namespace

TEST_CASE("text is decoded by its mark, by its declaration, or as Windows-1252") {
  using namespace std::string_literals;
  CHECK(decode("\xFF\xFEK\0\xF6\0\r\0\n\0\x3D\xD8\x00\xDE"s, "f").text == "Kö\n😀");
  CHECK(decode("\xFE\xFF\0K\0\xF6"s, "f").text == "Kö");
  CHECK(decode("K\0l\0\xF6\0"s, "f").text == "Klö");
  CHECK(decode("<?xml encoding='windows-1251'?>\xCE\xEC\xF1\xEA", "f").text.ends_with("Омск"));
  const DecodedText guessed = decode("K\xF6ln \x80", "f");
  CHECK(guessed.text == "Köln €");
  CHECK(contains(guessed.note, "Windows-1252"));
  CHECK(normalized("e\u0323\u0302 \u1112\u1161\u11AB か\u3099\u200B") == "\u1EC7 \uD55C \u304C");
  CHECK(case_folded("ŁÓDŹ Омск") == "łódź омск");
  check_refusals({{"from,to\na,\xCE\xEC\xF1\xEA\n", "input:2: the encoding is neither"},
                  {"from,to\nKöln,a\nK\xF6ln,b\n", "input:3: the encoding is UTF-8 elsewhere"},
                  {"\xFF\xFEK\0l"s, "cut short"},
                  {"from,to\na,b\0\n"s, "input:2: a NUL byte"},
                  {"<?xml encoding='martian'?><graphml/>", "'martian' is not known"},
                  {"PK\x03\x04", "is damaged"},
                  {" \n# nothing\n", "input: the file is empty"}});
}

TEST_CASE("an error names the line, the cause and the nearest name") {
  const std::string link = "links:\n- {id: L1, from: oslo, to: bern}\n";
  check_refusals({
      {"nodes: [oslo, bonn]\n" + link, "input:3: unknown node 'bern'"},
      {link + "demands:\n- {from: olso, to: bern}\n", "input:4: unknown node 'olso'; did you mean 'oslo'?"},
      {link + "- {from: a, to: b, cots: 1}\n", "input:3: links[1]: unknown key 'cots'; did you mean 'cost'?"},
      {link + "- {id: L1, from: a, to: b}\n", "input:3: the link id 'L1' is repeated; line 2 has it too"},
      {"links:\n- {from: a, to: b}\n- {id: L1, from: a, to: b}\n",
       "input:2: the link id 'L1' is repeated: this link has it by default"},
      {link + "- {from: a, to: b, cost: -1}\n", "input:3: links[1].cost: must not be negative"},
      {link + "- {from: a, to: b, cost: .nan}\n", "finite number"},
      {link + "- {from: a, to: b, cost: 1,5}\n", "decimal point"},
      {link + "- {from: a, to: a}\n", "input:3: link 'L2' joins 'a' to itself"},
      {link + "- {from: a, to: b}\ndemands: [{from: a, to: b, working: [L1]}]",
       "input:4: demand a - b has a broken working path"},
      {link + "srlgs: [{id: s, links: [L1]}, {id: s, links: []}]", "input:3: the SRLG id 's' is repeated"},
      {link + "logical_links: [{from: oslo, to: oslo}]", "input:3: a logical link joins"},
      {link + "- {from: a, to", "cut short"},
      {link + "- from: a\n  to: \"b\n- from: b\n  to: c\n", "input:4: not valid YAML: a quote is not closed"},
      {link + "- from: a\n  to:\n\n- from: b\n", "input:4: links[1].to: a name is missing"},
      {"links:\n\t- {from: a, to: b}\n", "input:2: the line is indented with a tab"},
      {link + "demands: [{from: \"\\e[2J\", to: bern}]", "unknown node '\\u001b[2J'"},
      {R"({"links": [{"source": 1, "target": 2, "weight": Infinity}]})", "finite number"},
      {R"({"links": [{"source": 1, "target": 2},]})", "last comma"},
      {R"({"problem": "spare", "status": "optimal"})", "a result, not an instance"},
      {"<html>\n</html>", "not GraphML, SNDlib or Net2Plan"},
      {"<graphml><graph>\n<node id='a'/>\n<edge source='a'/></graph></graphml>", "input:3: <edge> has no 'target'"},
      {"graph [\n node [ id 1 ]\n edge [ source 1 target 1 weight -2 ]\n]", "input:3: the weight must not be negative"},
      {"?SNDlib native format; type: solution; version: 1.0\n", "not a network"},
      {"from,cost\na,1\n", "no column 'to'"},
      {"Von,Nach\na,b\nb,c\n", "not recognised"},
      {"from,to,cost,Cost\na,b,1,2\n", "say the same thing"},
      {"from,to,length (parsec)\na,b,1\n", "unknown unit 'parsec'"},
      {"from,to,cost\na,b,1\nb,c", "input:3: the row has 2 of 3 cells"},
      {",a,b\na,0,1\nb,2,0\n", "--demands"},
  });
  CHECK(contains(refusal_of("from,to\na,b\n", "input", {.installed_capacities = true}), "the file gives none"));
}

TEST_CASE("a bracketed file that is cut short anywhere is refused") {
  for (const char* name : {"zoo.gml", "zoo.graphml", "sndlib.xml", "node-link.json", "two-layers.n2p"}) {
    const std::string whole = read_text_file(sample_path(name));
    for (std::size_t size = 0; size + 1 < whole.size(); size += 7) {
      INFO(name, " cut to ", size);
      CHECK(refusal_of(whole.substr(0, size), name).starts_with(name));
    }
    CHECK(contains(refusal_of(whole.substr(0, whole.size() - 3)), "cut short"));
  }
  const std::string sndlib = read_text_file(sample_path("sndlib.txt"));
  CHECK(contains(refusal_of(sndlib.substr(0, sndlib.find("  d2"))), "input:17: the file is cut short"));
}

TEST_CASE("input past a limit is refused") {
  std::string doubling = "links:\n- &a0 [x, x]\n";
  for (int level = 1; level < 40; ++level) {
    const std::string below = "*a" + std::to_string(level - 1);
    doubling += "- &a" + std::to_string(level) + " [" + below + ", " + below + "]\n";
  }
  check_refusals(
      {{doubling, "aliases expand to more than 5000000 values"},
       {"name: &a " + std::string(100'000, 'x') + "\nlinks: [" + text_times(1000, "*a,") + "]", "MiB of text"},
       {"from,to,cost\na,b,1e308\n", "input:2: the cost 1e+308 is above the limit of 1e+18"},
       {"from,to,delay (s)\na,b,1e308\n", "input:2: the delay inf is above"},
       {"links: [{from: a, to: b}]\ndemands: [{from: a, to: b, volume: 1e308}]", "input:2: the volume 1e+308 is above"},
       {"links: &a [*a]", "refers to the value that holds it"},
       {"links: " + std::string(100, '['), "nested more than 64"},
       {"links:\n- " + std::string(3'000'000, 'x'), "runs on for more than 2 MiB"},
       {R"({"links": )" + std::string(100, '['), "nested more than 64"},
       {"graph [" + text_times(100, " a ["), "nested more than 64"},
       {text_times(100, "<a>") + text_times(100, "</a>"), "nested more than 64"},
       {"from,to\na," + std::string(1001, 'b'), "longer than the limit of 1000 bytes"},
       {"from,to\na,b" + std::string(100'000, ','), "more columns"}});
  const Folder folder;
  std::filesystem::resize_file(folder.write("huge", ""), max_instance_bytes + 1);
  CHECK_THROWS_AS(load_instance(folder.path("huge")), TooLarge);
}

TEST_CASE("an XML file's own entities are not expanded") {
  const Reading read = read_from(R"(<!DOCTYPE graphml [<!ENTITY e "expanded">]>
    <graphml><graph><node id="&e;"/><node id="b"/><edge source="&e;" target="b"/></graph></graphml>)");
  CHECK(read.network()[NodeId(0)].id == "&e;");
}

TEST_CASE("reading a large file ends at the deadline") {
  const LoadOptions late{.deadline = Deadline::after(0)};
  CHECK_THROWS_AS(read_from("from,to\n" + text_times(20'000, "a,b\n"), "input", late), OutOfTime);
  CHECK_THROWS_AS(read_from("links:\n" + text_times(20'000, "- x\n"), "input", late), OutOfTime);
}

}  // namespace survopt::test
