#include "survopt/models/formats/json_writer.hpp"

#include <algorithm>
#include <cmath>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/json_parts.hpp"

namespace survopt {
namespace {

constexpr std::size_t levels_on_own_lines = 3;

void append_string(std::string_view text, std::string& json) {
  json += '"';
  if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\' && c != '<'; })) {
    json += text;
  } else {
    std::string escaped;
    for (const char c : text) {
      if (c == '"' || c == '\\') escaped += '\\';
      escaped += c == '<' ? std::string_view("\\u003c") : std::string_view(&c, 1);
    }
    json += printable(escaped);
  }
  json += '"';
}

}  // namespace

std::string json_string(std::string_view text) {
  std::string json;
  append_string(text, json);
  return json;
}

void JsonWriter::separate() {
  if (!after_key_ && depth_ > 0) {
    if (!first_) text_ += ',';
    if (depth_ <= levels_on_own_lines) {
      text_.append("\n").append(depth_, ' ');
    } else if (!first_) {
      text_ += ' ';
    }
  }
  first_ = after_key_ = false;
}

void JsonWriter::open(char bracket) {
  constexpr std::size_t piece_size = std::size_t{1} << 18U;
  if (sink_ && text_.size() > piece_size) {
    sink_(text_);
    text_.clear();
  }
  separate();
  text_ += bracket;
  ++depth_;
  first_ = true;
}

JsonWriter& JsonWriter::close(char bracket) {
  if (--depth_ < levels_on_own_lines && !first_) text_.append("\n").append(depth_, ' ');
  text_ += bracket;
  first_ = false;
  return *this;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  value(name);
  text_ += ": ";
  after_key_ = true;
  return *this;
}

JsonWriter& JsonWriter::value(std::string_view text) {
  separate();
  append_string(text, text_);
  return *this;
}

JsonWriter& JsonWriter::value(double number) { return std::isfinite(number) ? raw(yaml_number(number + 0.0)) : null(); }

JsonWriter& JsonWriter::raw(std::string_view json) {
  separate();
  text_ += json;
  return *this;
}

}  // namespace survopt
