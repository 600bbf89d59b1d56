#include "search/sweep/ending.hpp"

#include <tbb/blocked_range.h>
#include <tbb/parallel_reduce.h>

#include <algorithm>
#include <functional>

#include "common/invariant.hpp"
#include "search/note.hpp"
#include "search/sweep/band.hpp"

namespace dominomax {
namespace {

Big count_in(const Course& course, const Layer& wave, const ShouldStop& stop) {
  const auto add_up = [&](tbb::blocked_range<std::size_t> range, Big sum) {
    std::optional<Band> band;
    if (wave.position < course.grid().size()) band.emplace(course, wave.position);
    for (std::size_t i = range.begin(); i < range.end() && !stop(); ++i) {
      invariant(band || wave.waste(i) == course.slack(),
                "a count meets no packing above the maximum");
      sum = sum + Big::of(wave.ways(i)) * Big{band ? band->ways_after(wave, i) : 1};
    }
    return sum;
  };
  return tbb::parallel_reduce(tbb::blocked_range<std::size_t>(0, wave.size()), Big(), add_up,
                              std::plus<>());
}

}  // namespace

std::optional<Big> count_at_end(const Course& course, const Pile& pile, const ShouldStop& stop,
                                Team& team) {
  Big own;
  pile.for_each_wave([&](const Layer& wave) {
    own = own + count_in(course, wave, stop);
    return true;
  });
  // A member that is stopped has nothing to say.
  Team::Words note;
  if (!stop()) {
    put_number(note, own.low);
    append(note, own.high);
  }
  Big all;
  for (const Team::Words& each : team.meet(std::move(note))) {
    if (each.empty()) return std::nullopt;
    all = all + Big::of(each);
  }
  return all;
}

Clue clue_at_end(const Course& course, const Pile& pile, int printed_from, Team& team) {
  Layer best = pile.without_states();
  pile.for_each_wave([&](const Layer& wave) {
    append(best.data, wave.least_wasteful().data);
    return true;
  });
  best.data = team.gather(best.least_wasteful().data);
  best = best.least_wasteful();
  const int size = course.grid().size();
  const bool has_copy = Printer(size, printed_from, course.clues().size()).past_middle() < size;
  return {printed_from, best.history(0), has_copy ? Cost{best.link(0)} : Cost{best.waste(0)}};
}

}  // namespace dominomax
