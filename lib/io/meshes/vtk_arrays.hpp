// The arrays of VTK's XML formats: as text, in base64 or raw, and with or without zlib.
#pragma once

#include "io/bytes/scanner.hpp"
#include "io/bytes/xml.hpp"

namespace gw {

class VtkXmlFile {
 public:
  // The file must outlive it.
  explicit VtkXmlFile(const File& file);

  pugi::xml_node root() const { return document_.document_element(); }
  // The numbers of a DataArray; none for a node that is missing.
  std::vector<double> numbers(const pugi::xml_node& array) const;

 private:
  Array<char> payload(std::string_view data, bool encoded) const;

  const File& file_;
  pugi::xml_document document_;
  std::string_view appended_;
  bool appended_is_encoded_ = false, big_endian_ = false, compressed_ = false;
  NumberType header_type_{NumberType::kUnsigned, 4};
  mutable double unpacked_ = 0;  // so far
};

}  // namespace gw
