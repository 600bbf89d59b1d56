#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "figures/picture.hpp"
#include "jobs/command.hpp"
#include "jobs/console.hpp"
#include "partition/cataloguer.hpp"

namespace dominomax {

/// The flags of `count` that show maximum packings.
std::vector<Option> gallery_flags();

/// Those flags, checked.
struct GalleryOptions {
  std::optional<std::uint64_t> list;
  std::optional<std::uint64_t> sample;
  bool map = false;
  std::optional<std::string> output;
  bool json = false;
  std::uint64_t seed = 0;
  bool up_to_symmetry = false;

  /// Empty if nothing is to be shown.
  static std::optional<GalleryOptions> parse(const Arguments& arguments, std::uint64_t seed);
  /// A sheet is drawn in memory. Throws InputError, with what would fit, if its samples do not.
  void require_room(const Plan& plan) const;
};

/// Shows the maximum packings of boards that have been counted.
class Gallery {
 public:
  Gallery(GalleryOptions options, WorkerSettings settings, Console& console,
          std::function<bool()> must_stop);

  /// False if it is stopped.
  bool show(const Result& result);
  /// Writes the sheet, if there is to be one.
  void close();

 private:
  [[nodiscard]] Attend attendant(const Problem& problem) const;
  bool show_packings(const Problem& problem, const Catalogue& catalogue, const Big& different);
  bool show_map(const Problem& problem, const Catalogue& catalogue);
  void hang(Picture picture, const Problem& problem, const std::string& what);

  GalleryOptions options_;
  WorkerSettings settings_;
  Console* console_;
  std::function<bool()> must_stop_;
  std::string optimum_;  ///< Of the board that is being shown, in words.
  std::vector<Picture> pictures_;
  std::size_t sheet_bytes_ = 0;
};

}  // namespace dominomax
