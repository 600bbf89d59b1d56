#pragma once

#include <array>
#include <string>

#include "check/base/input.hpp"
#include "check/rule/rule.hpp"

namespace check {

inline int residue(int number, int period) { return (number % period + period) % period; }

/// A file's rule on a board of a named shape.
Rule rule_on(const Json& file, const std::string& shape, int rows, int cols);
/// The same result with its rule spelt out, even if it is plain.
Json with_rule(const Json& result);

/// The "diameter" of docs/certificates.md.
int diameter_of(const Rule& rule);
/// That holds only if the box round each clique starts at (0, 0).
void require_unshifted(const Json& cliques);

/// The depths of places below the sides of one board.
struct Frame {
  enum class Kind : std::uint8_t { kStrip, kFoldedStrip, kRectangle, kDiamond, kTriangle };

  Kind kind = Kind::kRectangle;
  int rows = 0;
  int cols = 0;
  bool is_upright = false;

  /// With no `is_upright`, it goes round the shape.
  static Frame of(const Rule& rule, const std::string& shape, int rows, int cols,
                  std::optional<bool> is_upright);

  [[nodiscard]] bool is_strip() const { return kind <= Kind::kFoldedStrip; }
  [[nodiscard]] int sides() const { return is_strip() ? 2 : kind == Kind::kTriangle ? 3 : 4; }
  [[nodiscard]] int length() const;
  [[nodiscard]] int reach(const Rule& rule) const {
    return (kind >= Kind::kDiamond ? 2 : 1) * diameter_of(rule);
  }
  /// A strip's are followed by the half, and the row across it.
  [[nodiscard]] std::array<int, 4> depths(Cell place) const;
  /// The side, the position along it, and the depth or the line.
  [[nodiscard]] std::array<int, 4> order(Cell place) const;
};

/// The boards of a formula's file, which must outlive it.
class Family {
 public:
  explicit Family(const Json& file);

  [[nodiscard]] Rule rule(int n) const;
  [[nodiscard]] Frame frame(int n) const;
  [[nodiscard]] const Json& cliques() const { return file_->at("cliques"); }
  [[nodiscard]] int reach() const { return frame(1).reach(sample_); }
  /// What the length gains with a period. Throws if that would change the board's corners.
  [[nodiscard]] int step(int period) const;
  [[nodiscard]] const Rule& sample() const { return sample_; }
  [[nodiscard]] std::string title() const;
  /// The name of a board in a result.
  [[nodiscard]] std::string board(int n) const;

 private:
  [[nodiscard]] Cell sides(int n) const;

  const Json* file_;
  std::string name_;
  std::optional<bool> is_upright_;
  std::string shape_;
  int across_;
  Rule sample_;
};

/// A packing in three numbers for each piece: its form, and the first corner of the box round it.
std::vector<Rule::Spot> spots_from(const Json& numbers, const Rule& rule);
/// The worth of those pieces and their images. Throws unless they keep the rule.
Int worth_of_spots(const Rule& rule, const std::vector<Rule::Spot>& spots);

}  // namespace check
