#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/bounds/windows/window.hpp"

namespace dominomax {

/// Draws a window's packings with odds of e^(worth / temperature), and says how often each member
/// is used. Few packings have odds that matter, so it copies just their part of the graph.
class Draw {
 public:
  struct Settings {
    int lane = 0;            ///< It must be solved from the sources on.
    double temperature = 0;  ///< In grains.
    int horizon = 0;         ///< From this site on, only the best completion is drawn.
  };

  /// `worths` are those of the lane, by member.
  Draw(const Window& window, std::span<const Window::Node> sources,
       std::span<const std::int32_t> worths, const Settings& settings);

  [[nodiscard]] std::size_t arcs() const { return arcs_.size(); }
  /// Raises a member's worth by so many temperatures.
  void raise(int member, double by);

  void run();
  /// The share of the packings that hold this member.
  [[nodiscard]] double use(int member) const {
    return odds_[member] * trace_uses_[window_->members()[member].trace];
  }

 private:
  struct Arc {
    std::uint32_t from;
    std::uint32_t to;
    float odds;  ///< Of its best packing, against the best from its node.
    std::uint16_t ahead;
    std::uint16_t trace;
  };
  struct Level {
    std::uint32_t first_node = 0;
    std::size_t first_arc = 0;
    double shrink = 1;  ///< Its scale against the next level's. That keeps its ways at most 1.
  };

  void copy_graph(std::span<const Window::Node> sources, const Settings& settings);
  void look_ahead_from(int level);
  void sum_ways(int level);
  void pass_flow(int level);

  const Window* window_;
  int first_;
  int end_;  ///< The level of the horizon. It has one node, which stands for all that follow.
  std::vector<Level> levels_;
  std::vector<Arc> arcs_;
  std::vector<std::uint32_t> sources_;
  std::vector<double> ways_;     ///< The odds of a node's completions, in its level's scale.
  std::vector<double> flows_;    ///< The share of the packings that pass it, over its ways.
  std::vector<double> factors_;  ///< What brings later levels to the scale of the one in hand.
  std::vector<double> odds_;     ///< By member, against its trace as the lane has it.
  std::vector<double> trace_odds_;
  std::vector<double> trace_uses_;  ///< Each over the trace's odds.
};

}  // namespace dominomax
