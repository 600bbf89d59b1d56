#pragma once

#include <set>

#include "check/rule/rule.hpp"

/// The motions of a rule on its board. Their shifts are wrapped with the board.
namespace check {

using Motions = std::set<Affine>;

/// The first, and then the second.
Affine product(const Rule& rule, const Affine& first, const Affine& second);
/// The image of a piece. It need not be one that may be chosen.
Rule::Piece image_of(const Rule& rule, const Affine& motion, const Rule::Piece& piece);
/// The group of the rule's symmetry, and of one more motion.
Motions keeping_group(const Rule& rule, const Affine& also = {});
/// All that keep the board, where the pieces fit, the pieces that are kept, and that group.
Motions all_motions(const Rule& rule);

}  // namespace check
