#include "check/rule/legality.hpp"

#include <algorithm>

#include "check/rule/motions.hpp"

namespace check {
namespace {

bool meets(const Cells& some, const Cells& all) {
  return std::ranges::any_of(some, [&](const Cell& cell) { return all.contains(cell); });
}

void require_demands(const Rule& rule, const std::set<Rule::Piece>& pieces) {
  for (std::size_t kind = 0; kind < rule.demands.size(); ++kind) {
    const Demand demand = rule.demands[kind];
    Cells taken;
    for (const Rule::Piece& piece : pieces) {
      for (const Cell& site : rule.sites_of(piece, kind)) {
        const bool binds = demand == Demand::kAtMostOnce ||
                           (demand == Demand::kExactlyOnce && rule.board.contains(site));
        require(taken.insert(site).second || !binds, "a site is taken twice");
      }
    }
    require(!is_needed(demand) || std::ranges::includes(taken, rule.board),
            "a site that must be taken is not");
  }
}

}  // namespace

Int worth_of_listed(const Rule& rule, const Json& result) {
  std::vector<Rule::Piece> all;
  for (const Json& cells : list(result.at("pieces"), "the packing"))
    all.emplace_back(cells_from(cells), rule.has_file
                                            ? integer(result.at("piece_numbers").at(all.size()), 0,
                                                      UINT8_MAX, "a piece's number")
                                            : 0);
  return worth_of_pieces(rule, all);
}

Int worth_of_pieces(const Rule& rule, const std::vector<Rule::Piece>& all) {
  std::set<Rule::Piece> pieces;
  Cells under;
  Int worth = 0;
  const auto has_room = [&](const Cells& cells) {
    return !meets(cells, under) && !meets(rule.near(cells, rule.apart), under);
  };
  for (const Rule::Piece& piece : all) {
    require(rule.may_choose(piece), "a piece has another shape, or is not on the board");
    require(has_room(piece.first), "two pieces overlap, or are too near");
    under.merge(Cells(piece.first));
    pieces.insert(piece);
    worth += rule.worth(piece);
  }
  for (const Cell& cell : rule.cover ? rule.board : Cells())
    require((!rule.total && under.contains(cell)) ||
                meets(rule.near({cell}, rule.cover.value()), under),
            "a cell is not covered");
  for (const auto& [piece, spot] : rule.fitting)
    require(!(rule.jam || rule.block) || !has_room(piece.first), "there is room for another piece");
  require_demands(rule, pieces);
  require(std::ranges::includes(pieces, rule.kept), "a piece that is to be kept is missing");
  for (const Affine& motion : keeping_group(rule)) {
    for (const Rule::Piece& piece : pieces)
      require(pieces.contains(image_of(rule, motion, piece)), "the packing lacks its symmetry");
  }
  return worth;
}

}  // namespace check
