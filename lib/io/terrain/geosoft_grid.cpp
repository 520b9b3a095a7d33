// Geosoft's binary grids of version 2: a header of 512 bytes, and then vectors of values. A vector
// is a row or a column, and a node is the centre of its cell.
#include "io/bytes/scanner.hpp"
#include "io/bytes/xml.hpp"
#include "io/readers.hpp"
#include "io/terrain/coordinate_system.hpp"
#include "io/values/units.hpp"
#include "support/checks.hpp"

namespace gw {
namespace {

constexpr int64_t kGridHeaderBytes = 512;
constexpr int64_t kCompressedFlag = 1024;

struct GeosoftHeader {
  explicit GeosoftHeader(const File& file) {
    Scanner in(file);
    in.binary = true;
    for (int64_t* field : {&size, &kind, &length, &vectors, &order}) *field = in.integer(kInt32);
    for (double* field : {&along, &between, &west, &south, &rotation, &offset, &divisor})
      *field = in.number(kFloat64);
  }
  NumberType type() const {
    return {kind == 0   ? NumberType::kUnsigned
            : kind == 1 ? NumberType::kSigned
                        : NumberType::kReal,
            static_cast<int>(size % kCompressedFlag)};
  }
  double dummy() const {
    return kind == 0 ? std::ldexp(1, 8 * type().bytes) - 1
                     : 1 - std::ldexp(1, 8 * type().bytes - 1);
  }

  int64_t size = 0;  // of a value, in bytes, with the flag
  int64_t kind = 0;  // unsigned, signed, real or a colour
  int64_t length = 0, vectors = 0;
  int64_t order = 0;  // 1 if vectors are rows, and -1 if they are columns
  double along = 0, between = 0, west = 0, south = 0, rotation = 0, offset = 0, divisor = 0;
};

// A table of blocks follows the header. Each is 16 bytes that are of no use here, and a zlib
// stream.
Array<char> unpack_blocks(const File& file, const GeosoftHeader& header) {
  Scanner in(file);
  in.binary = true;
  in.bytes(kGridHeaderBytes + 8);
  const int64_t blocks = in.checked_count(in.number(kInt32), "blocks", 12);
  const int64_t per_block = in.integer(kInt32);
  const std::vector<double> starts = in.numbers(blocks, kInt64);
  const std::vector<double> sizes = in.numbers(blocks, kInt32);
  const int64_t vector_bytes = header.length * header.type().bytes;
  check_unpacking(file.name, file.bytes.count(),
                  static_cast<double>(vector_bytes * header.vectors));
  if (per_block < 1 || blocks != divide_up(header.vectors, per_block))
    in.fail("its table of blocks is damaged");
  Array<char> bytes;
  for (int64_t block = 0; block < blocks; ++block) {
    Scanner part(file);
    part.binary = true;
    part.bytes(as_index(starts[block] + 16));
    const int64_t vectors = std::min(per_block, header.vectors - block * per_block);
    inflate_into(bytes, part.bytes(as_index(sizes[block] - 16)), vectors * vector_bytes, file.name);
  }
  return bytes;
}

// NAME.grd.xml holds the coordinate system.
void apply_metadata(Raster& raster, const Source& source) {
  const std::optional<File> beside = source.text_beside(extension_of(source.file.name) + ".xml");
  pugi::xml_document document;
  if (!beside || !document.load_buffer(beside->bytes.data(), beside->bytes.size())) return;
  const pugi::xml_node projection = child_named(
      document.find_node([](const pugi::xml_node& node) { return is_named(node, "georeference"); }),
      "projection");
  const std::string type = key_of(projection.attribute("type").value());
  const std::string_view unit = child_named(projection, "units").attribute("name").value();
  if (type != "unknown" && (metres_in(unit) || is_degrees(unit))) raster.name_across(unit);
  raster.in_degrees = raster.in_degrees || type == "geographic";
  apply_epsg(raster, projection.attribute("wellknown_epsg").as_int(), source);
}

}  // namespace

// It has no signature, so the header must make sense.
bool is_geosoft_grid(const File& file) {
  if (file.bytes.count() <= kGridHeaderBytes) return false;
  const GeosoftHeader header(file);
  const int64_t bytes = header.size - (header.size > kCompressedFlag ? kCompressedFlag : 0);
  return (bytes == 1 || bytes == 2 || bytes == 4 || bytes == 8) && header.kind >= 0 &&
         header.kind <= 3 && (header.kind != 2 || bytes >= 4) && header.length > 0 &&
         header.vectors > 0 && std::abs(header.order) == 1 && header.along > 0 &&
         header.between > 0;
}

BodyFile read_geosoft_grid(const Source& source) {
  const File& file = source.file;
  if (!is_geosoft_grid(file)) refuse("this is no Geosoft grid of version 2");
  const GeosoftHeader header(file);
  if (header.kind == 3) refuse("the grid holds colours, and not elevations");
  if (std::fmod(header.rotation, 360) != 0)
    refuse("the grid is rotated by {} degrees; grid it again with its rows along east",
           header.rotation);
  if (!std::isnormal(header.divisor) || !std::isfinite(header.offset))
    refuse("the grid's header is damaged");
  const int64_t cells = header.length * header.vectors;
  check_count(cells, "the grid's number of cells");
  const bool compressed = header.size > kCompressedFlag;
  const Array<char> unpacked = compressed ? unpack_blocks(file, header) : Array<char>();
  const std::string_view bytes = compressed ? std::string_view(unpacked.data(), unpacked.size())
                                            : file.view().substr(kGridHeaderBytes);
  const NumberType type = header.type();
  if (count_of(bytes) < cells * type.bytes)
    refuse("the file ends after {} of {} values", bytes.size() / type.bytes, cells);

  const bool by_rows = header.order == 1;
  const auto edges = [&](double start, bool along) {
    const double step = along ? header.along : header.between;
    return even_edges(start - step / 2, step, along ? header.length : header.vectors);
  };
  Raster raster{{edges(header.west, by_rows), edges(header.south, !by_rows)}, Array<double>(cells)};
  const double dummy = header.dummy();
  for (int64_t i = 0; i < cells; ++i) {
    const double value = number_at(&bytes[i * type.bytes], type);
    const bool missing = type.kind == NumberType::kReal ? value <= -0.99e32 : value == dummy;
    raster.ground[by_rows ? i : i % header.length * header.vectors + i / header.length] =
        missing ? std::nan("") : value;
  }
  raster.scale = 1 / header.divisor;
  raster.offset = header.offset;
  apply_metadata(raster, source);
  return raster_terrain(source, std::move(raster));
}

}  // namespace gw
