#include <doctest/doctest.h>

#include "models/formats/reading.hpp"
#include "models/formats/workbooks.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::test {
namespace {

/// Rows end at line breaks and cells at bars. A cell that starts with '<' is its own XML.
std::string sheet_of(const std::string& table, const std::string& after = "") {
  std::string xml;
  for (const std::string& row : split(table, '\n')) {
    xml += "<row>";
    for (const std::string& cell : split(row, '|')) {
      xml += cell.starts_with('<') ? cell
             : parse_number(cell)  ? "<c><v>" + cell + "</v></c>"
                                   : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>";
    }
    xml += "</row>";
  }
  return "<worksheet><sheetData>" + xml + "</sheetData>" + after + "</worksheet>";
}

std::string workbook_from(NamedTexts tables) {
  for (auto& [name, table] : tables) table = sheet_of(table);
  return workbook_of(tables);
}

const std::string link_rows = "From|To|km\na|b|10\nb|c|20";

}  // namespace

TEST_CASE("a workbook's sheets are found by their content, in any order") {
  const Reading read =
      read_from(workbook_from({{"1", "From|To|Gbps\nAmsterdam|C|4"},
                               {"2", "Read me first"},
                               {"3", "The plan\n\n" + link_rows + "\n|||a remark"},
                               {"4", "Code|City|Lat|Lon\na|Amsterdam|52.375|4.9\nb|Bonn|50.7|7.1\nc||N/A|N/A"}}));
  CHECK(read.format == "Excel workbook");
  CHECK(read.network().links().size() == 2);
  CHECK(read.network()[NodeId(0)].position->y == 52.375);
  CHECK(read.instance.demands().at(0).to == NodeId(2));
  CHECK(read.instance.demands().at(0).volume == 4);
  CHECK(contains(read.notes, "sheets that are not read: '2'"));
  CHECK(read_sample("plan.xlsx").instance.demands().size() == 1);
}

TEST_CASE("a workbook holds matrices, and serves --demands and --sites") {
  const std::string book = workbook_from({{"1", link_rows},
                                          {"2", "|a|b|c\na||5\nb\nc|1"},
                                          {"Distances", "|a|b\na|0|9\nb|9|0"},
                                          {"4", "Name|Latitude|Longitude\na|50|7\nb|51|7\nc|52|7\nd|53|7"}});
  const Reading read = read_from(book);
  CHECK(read.network().links().size() == 2);
  CHECK(read.instance.demands().size() == 2);
  CHECK(contains(read.notes, "sites without a link: 'd'"));
  const Folder folder;
  const std::string path = folder.write("book", book);
  const Reading added = read_from("from,to\na,b\nb,c\n", "input", {.demands = path, .sites = path});
  CHECK(added.instance.demands().size() == 2);
  CHECK(added.link(0).length.has_value());
  CHECK(read_from(workbook_from({{"1", link_rows}, {"2", "A title\n\n|||a|b\n||a|0|5\n||b|2|0"}}))
            .instance.demands()
            .size() == 2);
  CHECK(refusal_of(workbook_from({{"1", link_rows}, {"Traffic", "Von|Nach|Menge\na|b|5"}}))
            .starts_with("input: the sheet 'Traffic': "));
  CHECK(read_from(workbook_from({{"1", "a|b|3\nb|c|4"}})).link(1).cost == 4);
}

TEST_CASE("of two sheets of one kind, the name or hiding decides") {
  CHECK(contains(refusal_of(workbook_from({{"2025", link_rows}, {"2026", link_rows}})), "'2025' and '2026'"));
  CHECK(read_from(workbook_from({{".old", link_rows}, {"new", "From|To\na|b"}})).network().links().size() == 1);
  const Reading named =
      read_from(workbook_from({{"Traffic", "From|To|Capacity\na|b|7"}, {"Spans", "From|To|Gbps\na|b|9"}}));
  CHECK(named.link(0).installed == 9);
  CHECK(named.instance.demands().at(0).volume == 7);
  CHECK(contains(refusal_of(workbook_from({{"Demands", "From|To|Volume\na|b|7"}})), "no sheet holds links"));
}

TEST_CASE("a sheet of planned links gives way to the links in place") {
  const std::string planned = "From|To|km\na|c|5";
  for (const char* name : {"Sheet1", "Links"}) {
    const Reading read = read_from(workbook_from({{"Planned links", planned}, {name, link_rows}}));
    CHECK(read.network().links().size() == 2);
    CHECK(contains(read.notes, "'Planned links' seems to hold links too"));
  }
  CHECK(read_from(workbook_from({{"Planned links", planned}})).network().links().size() == 1);
  CHECK(read_from(workbook_from({{"Gold links", planned}, {"1", link_rows}})).network().links().size() == 1);
  CHECK(contains(refusal_of(workbook_from({{"Links (old)", planned}, {"1", "From|To\na|b"}})), "hide one"));
}

TEST_CASE("--demands makes a workbook's own demands harmless") {
  const Folder folder;
  const std::string path = folder.write("traffic", "from,to,Gbps\na,b,7\n");
  const auto book = [](const char* demands) { return workbook_from({{"Links", link_rows}, {"Demands", demands}}); };
  for (const char* demands : {"Von|Nach|Menge\na|b|5", "From|To|Volume\na|b|lots", "From|To|Volume\na|z|5"}) {
    INFO(demands);
    CHECK_FALSE(refusal_of(book(demands)).empty());
    CHECK(read_from(book(demands), "input", {.demands = path}).instance.demands().at(0).volume == 7);
    CHECK(refusal_of(book(demands), "input", {.demands = "all-pairs"}).empty());
  }
  CHECK(read_from(book("From|To|Mbps\na|b|5"), "input", {.demands = path}).instance.demands().at(0).volume == 7000);
}

TEST_CASE("a workbook's cells are read as Excel shows them") {
  const std::string strings =
      "<sst><si><r><t>New</t></r><r><t> </t></r><r><t>York</t></r><rPh><t>x</t></rPh></si></sst>";
  const std::string sheet = sheet_of(
      "From|To|Cost|SRLG\n<c t='s'><v>0</v></c>|1.0|1.234|Duct "
      "1\n1|c|2,5\nc|d|<c><f>1+1</f><v>2.0000000000000004</v></c>",
      "<mergeCells><mergeCell ref='D2:D3'/></mergeCells>");
  const Reading read = read_from(workbook_of({{"1", sheet}}, strings));
  CHECK(read.network()[NodeId(0)].id == "New York");
  CHECK(read.network().nodes().size() == 4);
  CHECK(read.link(0).cost == 1.234);
  CHECK(read.link(1).cost == 2.5);
  CHECK(read.link(2).cost == 2);
  CHECK(read.instance.srlgs().at(0).links.size() == 2);
}

TEST_CASE("a bad cell is refused with its sheet and row") {
  const auto refusal = [](const std::string& row) {
    return refusal_of(workbook_of({{"Links", sheet_of("From|To|km\n\n" + row)}}, "<sst/>",
                                  "<styleSheet><cellXfs><xf/><xf numFmtId='16'/></cellXfs></styleSheet>"));
  };
  for (const char* row : {"a|b|far", "a|b|<c s='1'><v>45778</v></c>", "a|b|<c><f>A1</f></c>",
                          "a|<c t='e'><v>#REF!</v></c>|1", "a|<c t='s'><v>7</v></c>"})
    CHECK_MESSAGE(refusal(row).starts_with("input: row 3 of the sheet 'Links': "), row);
}

TEST_CASE("a cell's format gives its unit, and a struck-out cell is pointed out") {
  const std::string styles =
      "<styleSheet><numFmts><numFmt numFmtId='170' formatCode='0 \"mi\"'/></numFmts>"
      "<fonts><font/><font><strike/></font></fonts>"
      "<cellXfs><xf/><xf numFmtId='170'/><xf numFmtId='10' fontId='1'/></cellXfs></styleSheet>";
  const std::string sheet = sheet_of(
      "From|To|Length|Cost|Unavailability (%)\na|b|<c s='1'><v>1</v></c>|<c s='1'><v>3</v></c>|<c "
      "s='2'><v>0.002</v></c>");
  const Reading read = read_from(workbook_of({{"1", sheet}}, "<sst/>", styles));
  CHECK(read.link(0).length == 1.609344);
  CHECK(read.link(0).cost == 3);
  CHECK(read.link(0).unavailability == 0.002);
  CHECK(contains(read.notes, "struck-out"));
}

TEST_CASE("a sheet's name, merged header and second table are seen") {
  CHECK(read_from(workbook_from({{"Distance (mi)", "|a|b\na|0|1\nb|1|0"}})).link(0).length == 1.609344);
  CHECK(read_from(workbook_from({{"In service", link_rows}})).network().links().size() == 2);
  const std::string merged = sheet_of("From|To|Length\n||m\na|b|500",
                                      "<mergeCells><mergeCell ref='A1:A2'/><mergeCell ref='B1:B2'/></mergeCells>");
  CHECK(read_from(workbook_of({{"1", merged}})).link(0).length == 0.5);
  CHECK(contains(refusal_of(workbook_from({{"1", "From|To\na|b\n\nFrom|To|Gbps\na|b|5"}})), "another table starts"));
  CHECK(contains(read_from(workbook_from({{"1", link_rows + "\n\nDrawn by|Kim"}})).notes, "past an empty row"));
}

TEST_CASE("errors, open formulas and dates are no names") {
  for (const std::string row :
       {"a|b|<c t='e'><v>#REF!</v></c>", "a|b|<c><f>A1</f></c>", "a|<c s='1'><v>45778</v></c>"}) {
    CHECK_MESSAGE(refusal_of(workbook_of({{"Links", sheet_of("From|To|SRLG\n" + row)}}, "<sst/>",
                                         "<styleSheet><cellXfs><xf/><xf numFmtId='16'/></cellXfs></styleSheet>"))
                      .starts_with("input: row 2 of the sheet 'Links': "),
                  row);
  }
}

TEST_CASE("damaged, foreign and swollen archives are refused") {
  std::string book = workbook_from({{"1", link_rows}});
  for (std::size_t size = 4; size < book.size(); size += 97)
    CHECK(contains(refusal_of(book.substr(0, size)), "damaged"));
  book[book.find("<v>10") + 3] = '9';
  CHECK(contains(refusal_of(book), "damaged"));
  CHECK(contains(refusal_of(zipped({{"links.csv", "a,b"}})), "unpack it"));
  CHECK(contains(refusal_of(zipped({{"content.xml", "<a/>"}})), "OpenDocument"));
  CHECK(contains(refusal_of(workbook_of({{"1", "<worksheet>"}})), "in the part 'xl/0.xml'"));
  NamedTexts sheets(200, {"again", ""});
  sheets[0].second = "<worksheet>" + std::string(1'000'000, ' ') + "</worksheet>";
  CHECK(contains(refusal_of(workbook_of(sheets)), "unpacks to more than the limit"));
}

}  // namespace survopt::test
