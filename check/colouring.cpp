#include "check/colouring.hpp"

#include <map>

namespace check {

// Such a packing is worth just the target, and wastes the slack. So it takes each coloured site
// once, and has only placements within the slack. Their sums are all zero, and add up to the
// board's.
void verify_colouring(const Instance& instance, const Json& colouring) {
  const Int slack = instance.slack();
  require(slack < instance.scale, "a colouring is for the bound of the prices alone");
  const Int modulus = integer(colouring.at("modulus"), 2, 1 << 16, "the modulus");
  const Int for_worth = integer(colouring.at("for_worth"), 0, modulus - 1, "a colour");
  std::map<Cell, Int> colours;
  Int board = for_worth * instance.target;
  for (std::size_t next = 0; const auto& [place, site] : instance.sites) {
    if (site.demand == Demand::kNone) continue;
    board += colours[place] =
        integer(colouring.at("colours").at(next++), 0, modulus - 1, "a colour");
    require(
        colours[place] == 0 || site.demand == Demand::kExactlyOnce || std::abs(site.price) > slack,
        "a site has a colour, but need not be taken just once");
  }
  for (const Instance::Placed& placement : instance.placements) {
    Int sum = for_worth * instance.forms[placement.form].worth;
    for (const Cell& site : instance.sites_of(placement)) sum += colours[site];
    require(sum % modulus == 0 || instance.excess(placement) > slack,
            "a placement's colours do not add up to zero");
  }
  require(board % modulus != 0, "the board's colours add up to zero too");
}

}  // namespace check
