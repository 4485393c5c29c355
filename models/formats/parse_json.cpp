#include <nlohmann/json.hpp>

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

}  // namespace

Value parse_json(std::string_view text, const std::string& file, const Deadline* deadline) {
  DocumentBuilder builder(file, deadline);
  if (trim(text).empty()) builder.fail(1, "the file is empty");
  std::size_t line = 1;
  JsonEvents events(builder, line);
  nlohmann::json::sax_parse(LineCounter{text.begin(), &line}, LineCounter{text.end(), &line}, &events,
                            nlohmann::json::input_format_t::json, /*strict=*/true, /*ignore_comments=*/true);
  return builder.finish();
}

}  // namespace survopt
