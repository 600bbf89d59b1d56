#include <dlfcn.h>

#include <array>
#include <numbers>
#include <stdexcept>

#include "jobs/figures/picture.hpp"

namespace dominomax {
namespace {

/// A page of Cairo's. Linking the library would load some twenty others into every rank, so its
/// functions are looked up by name. Each call must give its arguments their exact C types.
class PdfPage {
 public:
  PdfPage(double width, double height, std::string& bytes)
      : library_(::dlopen("libcairo.so.2", RTLD_NOW)) {
    if (library_ == nullptr)
      throw std::runtime_error(
          "a PDF needs the Cairo library, which is libcairo2 in Debian. Install it, or write .svg "
          "or .tex");
    int (*const append)(void*, const char*, unsigned) = [](void* out, const char* data,
                                                           unsigned length) {
      static_cast<std::string*>(out)->append(data, length);
      return 0;
    };
    surface_ = call<void*>("pdf_surface_create_for_stream", append, static_cast<void*>(&bytes),
                           width, height);
    context_ = call<void*>("create", surface_);
  }
  PdfPage(const PdfPage&) = delete;
  PdfPage& operator=(const PdfPage&) = delete;
  /// This writes the last bytes.
  ~PdfPage() {
    call<void>("destroy", context_);
    call<void>("surface_destroy", surface_);
  }

  template <class... Values>
  void operator()(const char* name, Values... values) {
    call<void>(name, context_, values...);
  }

  void colour(Colour rgb) {
    (*this)("set_source_rgb", (rgb >> 16U) / 255.0, (rgb >> 8U & 255U) / 255.0,
            (rgb & 255U) / 255.0);
  }

  void stroke(Colour line, double width) {
    colour(line);
    (*this)("set_line_width", width);
    (*this)(width > 0 ? "stroke" : "new_path");
  }

  void fill(Colour inside, Colour line, double width) {
    colour(inside);
    (*this)("fill_preserve");
    stroke(line, width);
  }

  [[nodiscard]] bool good() { return call<int>("status", context_) == 0; }

 private:
  template <class Returned, class... Values>
  Returned call(const std::string& name, Values... values) {
    return reinterpret_cast<Returned (*)(Values...)>(::dlsym(library_, ("cairo_" + name).c_str()))(
        values...);
  }

  void* library_;
  void* surface_ = nullptr;
  void* context_ = nullptr;
};

void draw_on(PdfPage& page, const Picture& picture) {
  constexpr int kRoundJoin = 1;
  constexpr std::size_t kAdvance = 4;
  page("scale", picture.points_per_unit(), picture.points_per_unit());
  page("translate", kPictureMargin, kPictureMargin);
  // Boxes of one style are filled together, so that no seams show between them.
  for (auto box = picture.boxes.begin(); box != picture.boxes.end(); ++box) {
    page("rectangle", box->x, box->y, box->width, box->height);
    const auto next = box + 1;
    if (next == picture.boxes.end() || next->fill != box->fill || next->line != box->line ||
        next->line_width != box->line_width)
      page.fill(box->fill, box->line, box->line_width);
  }
  page("set_line_join", kRoundJoin);
  for (const auto& [spots, colour, width] : picture.lines) {
    for (const auto [x, y] : spots) page("line_to", x, y);
    page.stroke(colour, width);
  }
  for (const auto& [centre, radius, fill, line] : picture.dots) {
    page("arc", centre.x, centre.y, radius, 0.0, 2 * std::numbers::pi);
    page.fill(fill, line, kDotLine * radius);
  }
  page("select_font_face", "sans-serif", 0, 0);
  for (const auto& [base, words, size, align, colour] : picture.texts) {
    std::array<double, 6> extents{};
    page("set_font_size", 0.9 * size);
    page("text_extents", words.c_str(), extents.data());
    page("move_to", base.x - align * extents[kAdvance], base.y);
    page.colour(colour);
    page("show_text", words.c_str());
  }
}

}  // namespace

std::string to_pdf(const Picture& picture) {
  std::string bytes;
  {
    const double points = picture.points_per_unit();
    PdfPage page((picture.width + 2 * kPictureMargin) * points,
                 (picture.height + 2 * kPictureMargin) * points, bytes);
    draw_on(page, picture);
    if (!page.good()) throw std::runtime_error("Cairo could not draw the picture");
  }
  return bytes;
}

}  // namespace dominomax
