#include <dlfcn.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <numbers>
#include <stdexcept>

#include "figures/picture.hpp"

namespace dominomax {
namespace {

struct Paper;
struct Context;
using Write = int (*)(void* bytes, const char* data, unsigned length);

/// As Cairo's cairo_text_extents_t.
struct TextExtents {
  double x_bearing, y_bearing, width, height, x_advance, y_advance;
};

/// The functions of Cairo that we use, with their C types. Linking the library would load some
/// twenty others into every rank, and make a cluster's users install them, so it is opened when
/// needed.
class Cairo {
  void* library_ = ::dlopen("libcairo.so.2", RTLD_NOW);

  template <class Function>
  Function* find(const std::string& name) const {
    void* address = library_ == nullptr ? nullptr : ::dlsym(library_, ("cairo_" + name).c_str());
    if (address != nullptr) return reinterpret_cast<Function*>(address);
    throw std::runtime_error(
        "a PDF or a PNG needs the Cairo library, which is libcairo2 in Debian. Install it, or "
        "write .svg or .tex");
  }

 public:
// NOLINTNEXTLINE(bugprone-macro-parentheses): the arguments are a name and a type.
#define CAIRO_FUNCTION(name, ...) std::add_pointer_t<__VA_ARGS__> name = find<__VA_ARGS__>(#name)
  CAIRO_FUNCTION(pdf_surface_create_for_stream, Paper*(Write, void*, double, double));
  CAIRO_FUNCTION(image_surface_create, Paper*(int, int, int));
  CAIRO_FUNCTION(surface_write_to_png_stream, int(Paper*, Write, void*));
  CAIRO_FUNCTION(paint, void(Context*));
  CAIRO_FUNCTION(surface_finish, void(Paper*));
  CAIRO_FUNCTION(surface_status, int(Paper*));
  CAIRO_FUNCTION(surface_destroy, void(Paper*));
  CAIRO_FUNCTION(create, Context*(Paper*));
  CAIRO_FUNCTION(status, int(Context*));
  CAIRO_FUNCTION(status_to_string, const char*(int));
  CAIRO_FUNCTION(destroy, void(Context*));
  CAIRO_FUNCTION(scale, void(Context*, double, double));
  CAIRO_FUNCTION(translate, void(Context*, double, double));
  CAIRO_FUNCTION(set_source_rgb, void(Context*, double, double, double));
  CAIRO_FUNCTION(set_line_width, void(Context*, double));
  CAIRO_FUNCTION(set_line_join, void(Context*, int));
  CAIRO_FUNCTION(new_path, void(Context*));
  CAIRO_FUNCTION(move_to, void(Context*, double, double));
  CAIRO_FUNCTION(line_to, void(Context*, double, double));
  CAIRO_FUNCTION(rectangle, void(Context*, double, double, double, double));
  CAIRO_FUNCTION(arc, void(Context*, double, double, double, double, double));
  CAIRO_FUNCTION(fill_preserve, void(Context*));
  CAIRO_FUNCTION(stroke, void(Context*));
  CAIRO_FUNCTION(select_font_face, void(Context*, const char*, int, int));
  CAIRO_FUNCTION(set_font_size, void(Context*, double));
  CAIRO_FUNCTION(text_extents, void(Context*, const char*, TextExtents*));
  CAIRO_FUNCTION(show_text, void(Context*, const char*));
#undef CAIRO_FUNCTION
};

void draw(const Cairo& cairo, Context* page, const Picture& picture, double scale) {
  constexpr int kRoundJoin = 1;
  // Cairo's usual sans-serif font is wider than a browser's.
  constexpr double kFontScale = 0.9;
  const auto set_colour = [&](Colour rgb) {
    cairo.set_source_rgb(page, (rgb >> 16U) / 255.0, (rgb >> 8U & 255U) / 255.0,
                         (rgb & 255U) / 255.0);
  };
  const auto stroke = [&](Colour line, double width) {
    set_colour(line);
    cairo.set_line_width(page, width);
    width > 0 ? cairo.stroke(page) : cairo.new_path(page);
  };
  const auto fill = [&](Colour inside, Colour line, double width) {
    set_colour(inside);
    cairo.fill_preserve(page);
    stroke(line, width);
  };

  cairo.scale(page, scale, scale);
  cairo.translate(page, kPictureMargin, kPictureMargin);
  // Boxes of one style are filled together, so that no seams show between them.
  for (auto box = picture.boxes.begin(); box != picture.boxes.end(); ++box) {
    cairo.rectangle(page, box->x, box->y, box->width, box->height);
    if (box + 1 == picture.boxes.end() || box[1].style() != box->style())
      fill(box->fill, box->line, box->line_width);
  }
  cairo.set_line_join(page, kRoundJoin);
  for (const auto& [spots, colour, width, inside] : picture.lines) {
    for (const auto [x, y] : spots) cairo.line_to(page, x, y);
    inside ? fill(*inside, colour, width) : stroke(colour, width);
  }
  for (const auto& [centre, radius, inside, line] : picture.dots) {
    cairo.arc(page, centre.x, centre.y, radius, 0, 2 * std::numbers::pi);
    fill(inside, line, kDotLine * radius);
  }
  cairo.select_font_face(page, "sans-serif", 0, 0);
  for (const auto& [base, words, size, align, colour] : picture.texts) {
    TextExtents extents{};
    cairo.set_font_size(page, kFontScale * size);
    cairo.text_extents(page, words.c_str(), &extents);
    cairo.move_to(page, base.x - align * extents.x_advance, base.y);
    set_colour(colour);
    cairo.show_text(page, words.c_str());
  }
}

int append(void* bytes, const char* data, unsigned length) {
  static_cast<std::string*>(bytes)->append(data, length);
  return 0;
}

/// So many points or pixels make a cell.
std::string rendered(const Picture& picture, bool in_pixels, double scale) {
  constexpr int kOpaque = 1;
  const Cairo cairo;
  std::string bytes;
  const double width = (picture.width + 2 * kPictureMargin) * scale;
  const double height = (picture.height + 2 * kPictureMargin) * scale;
  const std::unique_ptr<Paper, void (*)(Paper*)> surface(
      in_pixels ? cairo.image_surface_create(kOpaque, static_cast<int>(std::ceil(width)),
                                             static_cast<int>(std::ceil(height)))
                : cairo.pdf_surface_create_for_stream(append, &bytes, width, height),
      cairo.surface_destroy);
  const std::unique_ptr<Context, void (*)(Context*)> page(cairo.create(surface.get()),
                                                          cairo.destroy);
  if (in_pixels) {
    cairo.set_source_rgb(page.get(), 1, 1, 1);
    cairo.paint(page.get());
  }
  draw(cairo, page.get(), picture, scale);
  const int written =
      in_pixels ? cairo.surface_write_to_png_stream(surface.get(), append, &bytes) : 0;
  cairo.surface_finish(surface.get());
  // Cairo keeps the first error of each object, and does nothing more with it.
  for (const int status :
       {cairo.status(page.get()), written, cairo.surface_status(surface.get())}) {
    if (status != 0)
      throw std::runtime_error(std::string("Cairo could not draw the picture: ") +
                               cairo.status_to_string(status));
  }
  return bytes;
}

}  // namespace

std::string to_pdf(const Picture& picture) {
  return rendered(picture, false, picture.points_per_unit());
}

std::string to_png(const Picture& picture) {
  constexpr double kPixelsInPoint = 3;
  constexpr double kLeastForCell = 8;
  constexpr double kMostSide = 8000;
  const double side = std::max(picture.width, picture.height) + 2 * kPictureMargin;
  return rendered(picture, true,
                  std::min(std::max(kPixelsInPoint * picture.points_per_unit(), kLeastForCell),
                           kMostSide / side));
}

}  // namespace dominomax
