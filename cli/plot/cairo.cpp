// A picture as PNG or PDF, through cairo.
#include <cairo-pdf.h>
#include <cairo.h>

#include <cmath>

#include "library.hpp"
#include "picture.hpp"

namespace cli {
namespace {

void set_colour(cairo_t* pen, Colour colour, double opacity = 1) {
  cairo_set_source_rgba(pen, (colour >> 16) / 255.0, (colour >> 8 & 255) / 255.0,
                        (colour & 255) / 255.0, opacity);
}

void draw_item(cairo_t* pen, const Shape& shape) {
  for (const Trace& trace : shape.traces) {
    cairo_new_sub_path(pen);
    for (const Spot& spot : trace) cairo_line_to(pen, spot[0], spot[1]);
    if (shape.fill) cairo_close_path(pen);
  }
  if (shape.fill) {
    set_colour(pen, *shape.fill, shape.opacity);
    cairo_fill_preserve(pen);
  }
  if (shape.stroke) {
    set_colour(pen, *shape.stroke, shape.opacity);
    cairo_set_line_width(pen, shape.width);
    cairo_stroke_preserve(pen);
  }
  cairo_new_path(pen);
}

void draw_item(cairo_t* pen, const Dots& dots) {
  set_colour(pen, dots.colour);
  cairo_set_line_width(pen, 1);
  for (const Spot& spot : dots.spots) {
    cairo_arc(pen, spot[0], spot[1], dots.radius, 0, 2 * std::acos(-1.0));
    dots.hollow ? cairo_stroke(pen) : cairo_fill(pen);
  }
}

void draw_item(cairo_t* pen, const Text& text) {
  const std::string words = printable(text.words);
  cairo_save(pen);
  cairo_set_font_size(pen, text.size);
  cairo_text_extents_t extents{};
  cairo_text_extents(pen, words.c_str(), &extents);
  cairo_translate(pen, text.spot[0], text.spot[1]);
  if (text.upright) cairo_rotate(pen, -std::acos(0.0));
  cairo_move_to(pen, -0.5 * text.anchor * extents.x_advance, 0);
  set_colour(pen, 0);
  cairo_show_text(pen, words.c_str());
  cairo_new_path(pen);
  cairo_restore(pen);
}

void expect_drawn(cairo_status_t status) {
  if (status != CAIRO_STATUS_SUCCESS)
    throw Failure(GRAVWALK_ERROR_INTERNAL,
                  std::string("the picture cannot be drawn: ") + cairo_status_to_string(status));
}

void draw_picture(const Handle<cairo_surface_t>& surface, const Picture& picture, double scale) {
  const Handle<cairo_t> pen(cairo_create(surface.get()), cairo_destroy);
  cairo_scale(pen.get(), scale, scale);
  set_colour(pen.get(), 0xffffff);
  cairo_paint(pen.get());
  cairo_set_fill_rule(pen.get(), CAIRO_FILL_RULE_EVEN_ODD);
  cairo_set_line_join(pen.get(), CAIRO_LINE_JOIN_ROUND);
  cairo_select_font_face(pen.get(), "sans-serif", CAIRO_FONT_SLANT_NORMAL,
                         CAIRO_FONT_WEIGHT_NORMAL);
  for (const auto& item : picture.items)
    std::visit([&](const auto& any) { draw_item(pen.get(), any); }, item);
  expect_drawn(cairo_status(pen.get()));
}

cairo_status_t collect(void* bytes, const unsigned char* data, unsigned length) noexcept {
  try {
    static_cast<std::string*>(bytes)->append(data, data + length);
    return CAIRO_STATUS_SUCCESS;
  } catch (...) {
    return CAIRO_STATUS_NO_MEMORY;
  }
}

}  // namespace

std::string to_png(const Picture& picture) {
  // Finer than a screen, unless there are many panels.
  const double scale = picture.width * picture.height < 2e6 ? 1.5 : 1;
  const Handle<cairo_surface_t> surface(
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, static_cast<int>(scale * picture.width),
                                 static_cast<int>(scale * picture.height)),
      cairo_surface_destroy);
  draw_picture(surface, picture, scale);
  std::string bytes;
  expect_drawn(cairo_surface_write_to_png_stream(surface.get(), collect, &bytes));
  return bytes;
}

std::string to_pdf(const Picture& picture) {
  constexpr double points = 0.75;  // in a pixel
  std::string bytes;
  const Handle<cairo_surface_t> surface(
      cairo_pdf_surface_create_for_stream(collect, &bytes, points * picture.width,
                                          points * picture.height),
      cairo_surface_destroy);
  draw_picture(surface, picture, points);
  cairo_surface_finish(surface.get());
  expect_drawn(cairo_surface_status(surface.get()));
  return bytes;
}

}  // namespace cli
