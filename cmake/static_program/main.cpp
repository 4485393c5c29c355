// Uses each archive, to see whether they link. It is never run.

#include <Cbc_C_Interface.h>
#include <pugixml.hpp>
#include <utf8proc.h>
#include <yaml-cpp/parser.h>

int main() {
  const YAML::Parser parser;
  const pugi::xml_document document;
  return Cbc_solve(Cbc_newModel()) + utf8proc_charwidth(0);
}
