#include "io/meshes/vtk_arrays.hpp"

namespace gw {
namespace {

// Gives the bytes of raw data or of base64. An array's header and its data may be encoded together
// or apart, so padding can come in the middle.
class VtkBytes {
 public:
  VtkBytes(std::string_view data, bool encoded) : rest_(data), encoded_(encoded) {}

  // Valid until the next call.
  std::string_view take(int64_t count) {
    if (count < 0 || count > count_of(rest_) + 2) refuse("an array is damaged or cut short");
    if (!encoded_) {
      const std::string_view found = rest_.substr(0, count);
      if (count_of(found) < count) refuse("an array is damaged or cut short");
      rest_.remove_prefix(count);
      return found;
    }
    decoded_.clear();
    while (count_of(decoded_) < count) {
      if (rest_.empty()) refuse("an array is damaged or cut short");
      take_letter(rest_[0]);
      rest_.remove_prefix(1);
    }
    return decoded_;
  }

 private:
  void take_letter(char c) {
    if (c == '=') spare_ = 0;
    if (c == '=' || c == ' ' || (c >= '\t' && c <= '\r')) return;
    const int value = c >= 'A' && c <= 'Z'   ? c - 'A'
                      : c >= 'a' && c <= 'z' ? c - 'a' + 26
                      : c >= '0' && c <= '9' ? c - '0' + 52
                      : c == '+'             ? 62
                      : c == '/'             ? 63
                                             : -1;
    if (value < 0) refuse("an array is damaged or cut short");
    bits_ = bits_ << 6 | value;
    spare_ += 6;
    if (spare_ < 8) return;
    spare_ -= 8;
    decoded_ += static_cast<char>(bits_ >> spare_);
  }

  std::string_view rest_;
  bool encoded_;
  std::string decoded_;
  uint32_t bits_ = 0;
  int spare_ = 0;  // bits that are in no byte yet
};

}  // namespace

// Raw appended data are not XML, so the parser gets only what comes before them.
VtkXmlFile::VtkXmlFile(const File& file) : file_(file) {
  const std::string_view text = file.view();
  const size_t tag = text.find("<AppendedData");
  if (tag == std::string_view::npos) {
    parse_xml(document_, text, file.name);
  } else {
    const size_t start = text.find('_', text.find('>', tag));
    if (start != std::string_view::npos) appended_ = text.substr(start + 1);
    appended_is_encoded_ = mentions(text.substr(tag, start - tag), "base64");
    parse_xml(document_, std::string(text.substr(0, tag)) + "</VTKFile>", file.name);
  }
  big_endian_ = std::string_view(root().attribute("byte_order").value()) == "BigEndian";
  if (std::string_view(root().attribute("header_type").value()) == "UInt64") header_type_.bytes = 8;
  const std::string_view compressor = root().attribute("compressor").value();
  compressed_ = !compressor.empty();
  if (compressed_ && compressor != "vtkZLibDataCompressor")
    refuse("it is compressed by {}; save it with zlib, or without compression",
           quotation(compressor));
}

// Plain data follow their size. Compressed data follow the number of their blocks, the full size of
// a block and of the last, and each block's packed size.
Array<char> VtkXmlFile::payload(std::string_view data, bool encoded) const {
  VtkBytes in(data, encoded);
  const auto next = [&] {
    return as_index(number_at(in.take(header_type_.bytes).data(), header_type_, big_endian_));
  };
  const int64_t first = next();
  if (!compressed_) {
    const std::string_view bytes = in.take(first);
    return {bytes.begin(), bytes.end()};
  }
  const int64_t whole = next();
  const int64_t last = next();
  std::vector<int64_t> packed;
  while (count_of(packed) < first) packed.push_back(next());
  unpacked_ += static_cast<double>(first) * static_cast<double>(std::max(whole, last));
  check_unpacking(file_.name, file_.bytes.count(), unpacked_);
  Array<char> bytes;
  for (int64_t block = 0; block < first; ++block)
    inflate_into(bytes, in.take(packed[block]), block + 1 == first && last > 0 ? last : whole,
                 file_.name);
  return bytes;
}

std::vector<double> VtkXmlFile::numbers(const pugi::xml_node& array) const {
  if (!array) return {};
  const std::string name =
      fmt::format("{}, array {}", file_.name, quotation(array.attribute("Name").value()));
  const std::optional<NumberType> type = number_type(array.attribute("type").value());
  if (!type) fail(GRAVWALK_ERROR_FORMAT, "{}: does not hold numbers", name);
  const std::string_view format = array.attribute("format").as_string("ascii");
  if (format == "ascii") {
    std::vector<double> values;
    for (const pugi::xml_node& part : array.children()) {
      Scanner in(name, part.value());
      while (in.rest().find_first_not_of(" \t\r\n") != std::string_view::npos)
        values.push_back(in.number(*type));
    }
    return values;
  }
  const size_t offset = std::min<size_t>(array.attribute("offset").as_ullong(), appended_.size());
  const Array<char> bytes = format == "appended"
                                ? payload(appended_.substr(offset), appended_is_encoded_)
                                : payload(array.child_value(), true);
  Scanner in(name, {bytes.data(), bytes.size()});
  in.binary = true;
  in.big_endian = big_endian_;
  return in.numbers(bytes.count() / type->bytes, *type);
}

}  // namespace gw
