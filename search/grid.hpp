#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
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
  // These six are as in the instance.
  [[nodiscard]] int pitch() const { return pitch_; }
  [[nodiscard]] int kinds() const { return kinds_; }
  [[nodiscard]] bool slides() const { return slides_; }
  [[nodiscard]] bool is_regular() const { return is_regular_; }
  [[nodiscard]] int least_worth() const { return least_worth_; }
  [[nodiscard]] Cost scale() const { return scale_; }
  /// The greatest gain or loss of a placement. No price is larger, either way.
  [[nodiscard]] Cost unit() const { return unit_; }
  /// Whether some placement has a site that is not exclusive.
  [[nodiscard]] bool overlaps() const { return overlaps_; }

  /// One past the last position. Not every smaller number is a site.
  [[nodiscard]] int size() const { return static_cast<int>(places_.size()); }
  /// How far a placement can reach past its anchor, and so the number of bits in a frontier.
  [[nodiscard]] int span() const { return span_; }

  [[nodiscard]] int forms() const { return static_cast<int>(turned_.size()); }
  /// The positions of a form, as rising distances from its anchor. Those with no demand are no
  /// sites.
  [[nodiscard]] std::span<const int> offsets(int form) const {
    return {&offsets_[first_offsets_[form]], offsets_.data() + first_offsets_[form + 1]};
  }
  [[nodiscard]] Cost worth(int form) const { return scale_ * worths_[form]; }
  // These two are for a regular grid.
  [[nodiscard]] int sites_in_placement() const { return first_offsets_[1]; }
  [[nodiscard]] kernels::Forms all_offsets() const {
    return {forms(), sites_in_placement(), offsets_.data()};
  }

  [[nodiscard]] Demand demand(int position) const {
    return position < size() ? demands_[position] : Demand::kNone;
  }
  [[nodiscard]] bool is_site(int position) const { return demand(position) != Demand::kNone; }
  [[nodiscard]] Place place(int site) const { return places_[site]; }
  [[nodiscard]] int position(Place site) const { return (strides_.level(site) - origin_) / pitch_; }

  /// The usable placements, in order: all, those at one anchor, and those in a selection.
  [[nodiscard]] const std::vector<Anchored>& placements() const { return placements_; }
  [[nodiscard]] std::span<const Anchored> at(int anchor) const {
    return between(anchor, anchor + 1);
  }
  [[nodiscard]] std::span<const Anchored> between(int first, int end) const {
    return {placements_.data() + firsts_[std::clamp(first, 0, size())],
            placements_.data() + firsts_[std::clamp(end, 0, size())]};
  }
  [[nodiscard]] std::vector<Anchored> placements_in(Selection some) const;
  [[nodiscard]] bool usable(Anchored placement) const {
    return std::ranges::count(at(placement.anchor), placement) > 0;
  }
  /// What the instance calls a usable placement.
  [[nodiscard]] int number(Anchored placement) const { return numbers_[index(placement)]; }
  /// Its index in an array with an entry for each form at each position.
  [[nodiscard]] int slot(Anchored placement) const {
    return forms() * placement.anchor + placement.form;
  }

  template <class Visit>
  void for_each_site(Anchored placement, Visit visit) const {
    for (const int offset : offsets(placement.form)) {
      if (demands_[placement.anchor + offset] != Demand::kNone) visit(placement.anchor + offset);
    }
  }
  template <class Visit>
  void for_placements_on(int site, Visit visit) const {
    for (int form = 0; is_regular_ && form < forms(); ++form) {
      for (const int offset : offsets(form)) {
        if (usable({site - offset, form})) visit(Anchored{site - offset, form});
      }
    }
    if (is_regular_) return;
    for (const Anchored each : between(site - span_, site + 1)) {
      if (std::ranges::binary_search(offsets(each.form), site - each.anchor)) visit(each);
    }
  }
  /// The anchor of the last usable placement on a site, or else the site. Only if it overlaps.
  [[nodiscard]] int last_chance(int site) const { return last_chances_[site]; }

  /// The exclusive sites of the placements are shifts of these cores.
  [[nodiscard]] const kernels::Factored& factored() const { return factored_; }
  /// For each of `between(first, end)`: the first of those sites, and its core or −1.
  [[nodiscard]] std::span<const Anchored> cores_between(int first, int end) const {
    const std::span<const Anchored> some = between(first, end);
    return is_regular_ ? some
                       : std::span(cores_).subspan(some.data() - placements_.data(), some.size());
  }

  /// A half turn reverses every linear order. Empty unless it takes this to a usable placement.
  [[nodiscard]] std::optional<Anchored> turned(Anchored placement) const;
  /// Whether a placement's centre lies before the middle of the order.
  [[nodiscard]] bool is_early(Anchored placement) const {
    return 2 * placement.anchor + offsets(placement.form).back() < size() - 1;
  }

  /// Makes some placements unusable. Sites keep their positions.
  void exclude_if(const std::function<bool(Anchored)>& test);

  friend bool operator==(const Grid&, const Grid&) = default;

 private:
  [[nodiscard]] std::size_t index(Anchored placement) const {
    return &*std::ranges::find(at(placement.anchor), placement) - placements_.data();
  }
  void set_placements(const std::vector<std::pair<Anchored, int>>& sorted);
  void find_cores();

  Strides strides_;
  int pitch_;
  int kinds_;
  bool slides_;
  bool is_regular_;
  bool overlaps_ = false;
  int least_worth_;
  Cost scale_;
  Cost unit_;
  int span_ = 1;
  int origin_ = 0;
  // By form.
  std::vector<int> worths_;
  std::vector<int> turned_;
  std::vector<int> first_offsets_{0};
  std::vector<int> offsets_;
  kernels::Factored factored_;
  // By position.
  std::vector<Place> places_;
  std::vector<Demand> demands_;
  std::vector<int> firsts_;  ///< The index of the first placement from there on, and their end.
  std::vector<int> last_chances_;
  // By that index.
  std::vector<Anchored> placements_;
  std::vector<int> numbers_;
  std::vector<Anchored> cores_;
};

}  // namespace dominomax
