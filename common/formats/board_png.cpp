#include <fmt/format.h>
#include <png.h>

#include <boost/scope_exit.hpp>
#include <cstdint>
#include <utility>
#include <vector>

#include "common/error.hpp"
#include "common/formats/board_file.hpp"

namespace dominomax {

Board black_pixels_of_png(std::string_view bytes, const std::string& source, int most_side) {
  // A pixel between these is neither black nor white.
  constexpr int kDark = 112;
  constexpr int kLight = 144;
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  BOOST_SCOPE_EXIT_ALL(&image) { png_image_free(&image); };
  const auto fail = [&](const std::string& cause) {
    throw InputError(fmt::format("{}: as a PNG image: {}", source, cause));
  };
  if (png_image_begin_read_from_memory(&image, bytes.data(), bytes.size()) == 0)
    fail(image.message);
  if (std::cmp_greater(std::max(image.width, image.height), most_side))
    fail(
        fmt::format("it has {}x{} pixels, and a board has at most {} cells on a side. If a cell "
                    "has several, give --pixels",
                    image.height, image.width, kMaxSide));
  image.format = PNG_FORMAT_GRAY;
  image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
  std::vector<std::uint8_t> greys(std::size_t{image.width} * image.height);
  const png_color paper{255, 255, 255};
  if (png_image_finish_read(&image, &paper, greys.data(), 0, nullptr) == 0) fail(image.message);
  Board black(static_cast<int>(image.height), static_cast<int>(image.width));
  black.for_each_place([&](Place at) {
    const int grey = greys[at.row * std::size_t{image.width} + at.col];
    if (most_side <= kMaxSide && grey > kDark && grey < kLight)
      fail(fmt::format("the pixel in row {}, column {} is neither dark nor light", at.row + 1,
                       at.col + 1));
    if (2 * grey < kDark + kLight) black.add(at);
  });
  return black;
}

}  // namespace dominomax
