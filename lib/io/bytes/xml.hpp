// XML, through pugixml, which expands no entities of a file's own and fetches nothing.
#pragma once

#include <pugixml.hpp>

#include "io/text/words.hpp"
#include "support/error.hpp"

namespace gw {

inline void parse_xml(pugi::xml_document& document, std::string_view text,
                      const std::string& name) {
  const pugi::xml_parse_result result = document.load_buffer(text.data(), text.size());
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result) {
    fail(GRAVWALK_ERROR_FORMAT, "{}, byte {}: the XML is damaged or cut short ({})", name,
         result.offset, result.description());
  }
}

// Whether an element or an attribute has this name, under any prefix.
template <class Node>
bool is_named(const Node& node, std::string_view name) {
  const std::string_view whole = node.name();
  return whole.substr(whole.find(':') + 1) == name;
}

inline pugi::xml_node child_named(const pugi::xml_node& parent, std::string_view name) {
  return parent.find_child([&](const pugi::xml_node& child) { return is_named(child, name); });
}

}  // namespace gw
