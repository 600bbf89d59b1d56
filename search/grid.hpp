#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "common/instance.hpp"
#include "search/kernels.hpp"

namespace dominomax {

/// The sweep's order: the site in row r and column c has the position down·r + right·c, less that
/// of the first site. (w, 1) is row order and (w + 1, w) is diagonal order.
struct Strides {
  int down = 1;
  int right = 1;

  [[nodiscard]] int level(Place site) const { return down * site.row + right * site.col; }
  friend bool operator==(const Strides&, const Strides&) = default;
};

/// Rows run by columns where that is narrower, and "across" is the other of those two ways.
enum class Order : std::uint8_t { kNarrowest, kRows, kDiagonals, kAcross };

constexpr const char* order_name(Order order) {
  return std::array{"narrowest", "rows", "diagonals", "across"}.at(static_cast<int>(order));
}

/// A placement as a grid knows it: by the position of its first site, and by its form.
struct Anchored {
  int anchor = 0;
  int form = 0;

  friend auto operator<=>(const Anchored&, const Anchored&) = default;
};

/// The fast view of an instance, in which a site is known by its position in an order. The order is
/// linear, so all placements of a form have the same offsets: they are shifts of a bitboard.
class Grid {
 public:
  explicit Grid(const Instance& instance, Order order = Order::kNarrowest)
      : Grid(instance, instance.all(), order) {}

  /// Of some placements. Where `facing` has −1, the order runs the other way.
  Grid(const Instance& instance, const Selection& some, Order order, Place facing = {1, 1});

  [[nodiscard]] Strides strides() const { return strides_; }
  [[nodiscard]] int pitch() const { return pitch_; }
  [[nodiscard]] bool slides() const { return slides_; }

  /// One past the last site's position. Not every smaller number is a site.
  [[nodiscard]] int size() const { return static_cast<int>(places_.size()); }

  /// How far a placement can reach past its anchor, and so the number of bits in a frontier.
  [[nodiscard]] int span() const { return span_; }

  [[nodiscard]] int forms() const { return static_cast<int>(turned_.size()); }
  [[nodiscard]] int sites_in_placement() const { return sites_in_placement_; }

  /// The sites of a form, as rising distances from its anchor.
  [[nodiscard]] std::span<const int> offsets(int form) const {
    return {&offsets_[static_cast<std::size_t>(form) * sites_in_placement_],
            static_cast<std::size_t>(sites_in_placement_)};
  }
  [[nodiscard]] kernels::Forms all_offsets() const {
    return {forms(), sites_in_placement_, offsets_.data()};
  }
  [[nodiscard]] const kernels::Factored& factored() const { return factored_; }

  [[nodiscard]] bool is_site(int position) const {
    return position < size() && places_[position] != kNowhere;
  }
  [[nodiscard]] Place place(int site) const { return places_[site]; }
  [[nodiscard]] int position(Place site) const { return (strides_.level(site) - origin_) / pitch_; }

  /// Its index in an array with an entry for each form at each position.
  [[nodiscard]] int slot(Anchored placement) const {
    return forms() * placement.anchor + placement.form;
  }
  [[nodiscard]] bool usable(Anchored placement) const {
    return placement.anchor >= 0 && placement.anchor < size() && numbers_[slot(placement)] >= 0;
  }
  /// What the instance calls a usable placement.
  [[nodiscard]] int number(Anchored placement) const { return numbers_[slot(placement)]; }

  /// The usable placements, in order; and those of them that are in a selection.
  [[nodiscard]] std::vector<Anchored> placements() const;
  [[nodiscard]] std::vector<Anchored> placements_in(Selection some) const;

  /// A half turn reverses every linear order. Empty unless it takes this to a usable placement.
  [[nodiscard]] std::optional<Anchored> turned(Anchored placement) const;

  /// Whether a placement's centre lies before the middle of the order.
  [[nodiscard]] bool is_early(Anchored placement) const {
    return 2 * placement.anchor + offsets(placement.form).back() < size() - 1;
  }

  /// Makes a placement unusable. Sites keep their positions.
  void exclude(Anchored placement) { numbers_[slot(placement)] = -1; }

  friend bool operator==(const Grid&, const Grid&) = default;

 private:
  static constexpr Place kNowhere{-1, -1};

  Strides strides_;
  int pitch_;
  bool slides_;
  int sites_in_placement_;
  int span_ = 1;
  int origin_ = 0;
  std::vector<int> turned_;
  std::vector<int> offsets_;
  kernels::Factored factored_;
  std::vector<Place> places_;
  std::vector<int> numbers_;  ///< By slot. Below zero, it is not usable.
};

}  // namespace dominomax
