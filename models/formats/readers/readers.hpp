#pragma once

#include "survopt/models/formats/document.hpp"
#include "survopt/models/formats/readers/draft.hpp"

// One reader for each format. Each fills a draft, or throws InputError with the line and the cause.
namespace survopt::formats {

class XmlElement;

/// Decodes the bytes and hands them to the reader that their content calls for.
void read_any(std::string bytes, Draft& draft);

void read_native(const Value& root, Draft& draft);
bool is_node_link(const Value& root);
void read_node_link(const Value& root, Draft& draft);
bool is_gnpy(const Value& root);
void read_gnpy(const Value& root, Draft& draft);
bool is_geojson(const Value& root);
/// Fails for an item that has neither a geometry nor properties.
void require_feature(const Value& item);
void read_geojson(const Value& root, Draft& draft);
bool is_ofds(const Value& root);
void read_ofds(const Value& root, Draft& draft);

void read_graphml(const XmlElement& root, Draft& draft);
void read_sndlib_xml(const XmlElement& root, Draft& draft);
void read_net2plan(const XmlElement& root, Draft& draft);

void read_workbook(std::string_view bytes, Draft& draft);

void read_sndlib_native(std::string_view text, Draft& draft);
void read_gml(std::string_view text, Draft& draft);
bool is_repetita(std::string_view text);
void read_repetita(std::string_view text, Draft& draft);
bool is_lgf(std::string_view start);
void read_lgf(std::string_view text, Draft& draft);
bool is_edge_list(std::string_view first_line);
void read_edge_list(std::string_view text, Draft& draft);

/// These look at the start of the text, and return false if it is not theirs.
bool read_rocketfuel(std::string_view text, Draft& draft);
bool read_headed_table(std::string_view text, Draft& draft);
bool read_bare_table(std::string_view text, Draft& draft);

}  // namespace survopt::formats
