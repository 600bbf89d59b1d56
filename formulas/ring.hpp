#pragma once

#include <optional>

#include "common/proof.hpp"
#include "formulas/family.hpp"
#include "formulas/formula.hpp"
#include "search/chain/transfer.hpp"

/// Upper bounds by exact sweeps along a board's border. All here may throw chain::GivenUp.
namespace dominomax::formulas {

struct RingBound {
  Track track;
  Ring ring;
};

/// The number of a site's value among periodic prices.
int price_number(const Frame& frame, const FramedBoard::Site& site, int period);

/// A best packing of a strip, as the first placement of each orbit. Empty if there is none.
std::optional<Packing> best_of_strip(chain::Transfer& transfer, const FramedBoard& board,
                                     const Meter& meter);

/// The bound for one board, whose size is n. `ring` has the width and the prices.
RingBound bound_of(chain::Transfer& transfer, const FramedBoard& board, int n, Ring ring,
                   const Meter& meter);

/// The least size from n on, in its class, for which `bound_for_all` works.
int first_for_all(const Family& family, const Ring& ring, int n, int period);

/// The bound for the sizes n, n + period, and so on. If `ring` has no gains, it finds them.
RingBound bound_for_all(chain::Transfer& transfer, Boards& boards, int n, int period, Ring ring,
                        const Meter& meter);

}  // namespace dominomax::formulas
