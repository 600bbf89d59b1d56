#pragma once

#include <optional>

#include "common/proof.hpp"
#include "search/grid.hpp"
#include "search/prices/prices.hpp"

namespace dominomax {

/// Seeks one that refutes the bound of the prices. A packing of that worth takes each site whose
/// price is more than the slack just once, so its placements' colours add up to those of all such
/// sites. It tries all colours that repeat after 12 rows and columns, for the moduli up to 8.
std::optional<Colouring> find_colouring(const Grid& grid, const Prices& prices);

}  // namespace dominomax
