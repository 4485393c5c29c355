#include "survopt/models/formats/unicode.hpp"

#include <doctest/doctest.h>

namespace survopt::test {
namespace {

TEST_CASE("normalizing keeps the spelling of names that are already whole") {
  // The ohm and angstrom signs, a compatibility ideograph, marks out of order, a struck '<', and a lone Hangul vowel.
  for (const std::string name : {"\u2126", "\u212B", "\uF900", "q\u0307\u0323", "<\u0338", "\uAC00\u11A7"})
    CHECK(normalized(name) == name);
}

TEST_CASE("overlong forms, surrogates and cut characters are not UTF-8") {
  for (const std::string bytes : {"\xC0\x80", "\xE0\x80\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82", "\x80"}) {
    CHECK(utf8_fault("ö" + bytes) == 2);
    CHECK(utf8_fault(normalized(bytes)) == std::string::npos);
  }
}

TEST_CASE("capitals of any alphabet are folded") { CHECK(case_folded("HÀ NỘI Άρτα Երևան") == "hà nội άρτα երևան"); }

}  // namespace
}  // namespace survopt::test
