#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/document.hpp"

namespace survopt {
namespace {

/// Walks the text and counts its lines, which the parser's events do not carry.
struct LineCounter {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  std::string_view::const_iterator position;
  std::size_t* line;
  bool after_break = false;

  reference operator*() const { return *position; }
  // A break counts only once the next character is read: the parser looks one character past a number.
  LineCounter& operator++() {
    if (after_break) ++*line;
    after_break = *position++ == '\n';
    return *this;
  }
  bool operator==(const LineCounter& other) const { return position == other.position; }
};

class JsonEvents : public nlohmann::json_sax<nlohmann::json> {
 public:
  JsonEvents(DocumentBuilder& builder, const std::size_t& line) : builder_(builder), line_(line) {}

  bool null() override { return add("", true); }
  bool boolean(bool value) override { return add(value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override { return add(std::to_string(value)); }
  bool number_unsigned(number_unsigned_t value) override { return add(std::to_string(value)); }
  bool number_float(number_float_t /*value*/, const string_t& text) override { return add(text); }
  bool string(string_t& text) override { return add(text); }
  bool binary(binary_t& /*bytes*/) override { return false; }
  bool key(string_t& text) override { return add(text); }
  bool start_object(std::size_t /*size*/) override {
    builder_.open_map(line_);
    return true;
  }
  bool start_array(std::size_t /*size*/) override {
    builder_.open_list(line_);
    return true;
  }
  bool end_object() override { return end_array(); }
  bool end_array() override {
    builder_.close();
    return true;
  }
  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const nlohmann::json::exception& error) override {
    const std::string_view message = error.what();
    const auto says = [&](std::string_view part) { return message.find(part) != std::string_view::npos; };
    if (says("unexpected end of input") || says("missing closing quote"))
      builder_.fail(line_, "not valid JSON: the file is cut short");
    if (says("unexpected ']'; expected '['") || says("unexpected '}'; expected string"))
      builder_.fail(line_, "not valid JSON: a value must follow the last comma or colon");
    if (says("number overflow") || (says("invalid") && (token.ends_with('N') || token.ends_with('I'))))
      builder_.fail(line_, "not valid JSON: numbers must be finite, so NaN and Infinity are not allowed");
    const std::size_t dash = message.find(" - ");
    builder_.fail(line_,
                  "not valid JSON: " + printable(message.substr(dash == std::string_view::npos ? 0 : dash + 3, 160)));
  }

 private:
  bool add(std::string_view text, bool is_null = false) {
    builder_.scalar(text, line_, is_null);
    return true;
  }

  DocumentBuilder& builder_;
  const std::size_t& line_;
};

/// What one quick pass over the text finds, whether or not it is valid JSON.
struct JsonSurvey {
  /// At least as many as the text has.
  std::size_t values = 1;
  /// The text with its bare NaN and Infinity in quotes; empty if it has none.
  std::string quoted;
};

/// The last position of the string or comment that starts at `at`.
std::size_t end_of_json_text(std::string_view text, std::size_t at) {
  if (text.substr(at, 2) == "//") return std::min(text.find('\n', at), text.size());
  if (text.substr(at, 2) == "/*") return std::min(text.find("*/", at + 2), text.size()) + 1;
  if (text[at] != '"') return at;
  for (++at; at < text.size() && text[at] != '"';) at += text[at] == '\\' ? 2 : 1;
  return at;
}

JsonSurvey survey_json(std::string_view text, const DocumentBuilder& builder) {
  // No list is longer than that of the demands, and the tersest demands fill the largest file with 19 million values.
  constexpr std::size_t most_members = 5'000'000;
  constexpr std::size_t most_values = 20'000'000;
  JsonSurvey survey;
  std::array<std::size_t, DocumentBuilder::max_depth + 1> commas{};
  std::size_t depth = 0;
  std::size_t copied = 0;
  const auto refuse = [&](std::size_t at, std::string_view what, std::size_t limit) {
    builder.fail(1 + std::ranges::count(text.substr(0, at), '\n'), fmt::format("{} than the limit of {}", what, limit));
  };
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char sign = text[at];
    if (sign == '"' || sign == '/') {
      at = end_of_json_text(text, at);
    } else if (sign == ',' || sign == ':' || sign == '[' || sign == '{') {
      if (++survey.values > most_values) refuse(at, "more values", most_values);
      if (sign == ',' && ++commas[depth] == most_members) refuse(at, "a list or map has more members", most_members);
      if (sign == ',' || sign == ':') continue;
      // The parser refuses what is nested deeper.
      if (++depth == commas.size()) break;
      commas[depth] = 0;
    } else if (sign == ']' || sign == '}') {
      depth -= depth > 0 ? 1 : 0;
    } else if (sign == 'N' || sign == 'I' || sign == '-') {
      for (const std::string_view word : {"NaN", "Infinity", "-Infinity"}) {
        if (!text.substr(at).starts_with(word)) continue;
        survey.quoted.append(text.substr(copied, at - copied)).append(1, '"').append(word).append(1, '"');
        copied = at + word.size();
        at = copied - 1;
        break;
      }
    }
  }
  if (copied > 0) survey.quoted += text.substr(copied);
  return survey;
}

Value build_from_json(std::string_view text, DocumentBuilder& builder) {
  if (trim(text).empty()) builder.fail(1, "the file is empty");
  std::size_t line = 1;
  JsonEvents events(builder, line);
  nlohmann::json::sax_parse(LineCounter{text.begin(), &line}, LineCounter{text.end(), &line}, &events,
                            nlohmann::json::input_format_t::json, /*strict=*/true, /*ignore_comments=*/true);
  return builder.finish();
}

}  // namespace

Value parse_json(std::string_view text, const std::string& file, const Deadline* deadline) {
  DocumentBuilder builder(file, deadline);
  return build_from_json(text, builder);
}

std::string abridged_json(std::string_view text) {
  constexpr std::size_t items_kept = 100;
  constexpr std::size_t keys_kept = 10'000;
  std::string abridged;
  // For each open list or map: how many more commas it may have.
  std::vector<std::size_t> room;
  std::string brackets;
  std::size_t copied = 0;
  std::size_t cut_depth = 0;
  const auto keep_line_ends = [&](std::size_t end) {
    abridged.append(std::ranges::count(text.substr(copied, end - copied), '\n'), '\n');
  };
  for (std::size_t at = 0; at < text.size() && room.size() <= DocumentBuilder::max_depth; ++at) {
    const char sign = text[at];
    if (sign == '"' || sign == '/') {
      at = end_of_json_text(text, at);
    } else if (sign == '[' || sign == '{') {
      // A map in a list is a link or a demand, which needs its keys wherever those stand.
      const std::size_t keys = brackets.ends_with('[') ? text.size() : keys_kept;
      room.push_back(sign == '[' ? items_kept : keys);
      brackets += sign;
    } else if (sign == ',' && cut_depth == 0 && !room.empty() && --room.back() == 0) {
      abridged += text.substr(copied, at - copied);
      copied = at;
      cut_depth = room.size();
    } else if ((sign == ']' || sign == '}') && !room.empty()) {
      if (room.size() == cut_depth) {
        keep_line_ends(at);
        copied = at;
        cut_depth = 0;
      }
      room.pop_back();
      brackets.pop_back();
    }
  }
  // What is nested too deep stays, for the parser to name.
  if (cut_depth == 0 || room.size() > DocumentBuilder::max_depth) return abridged.append(text.substr(copied));
  keep_line_ends(text.size());
  return abridged;
}

Value parse_network_json(std::string_view text, const std::string& file, const Deadline* deadline) {
  DocumentBuilder builder(file, deadline);
  const JsonSurvey survey = survey_json(text, builder);
  builder.reserve(survey.values);
  return build_from_json(survey.quoted.empty() ? text : survey.quoted, builder);
}

}  // namespace survopt
