// bench-outline [--plain] N...: peels each diamond toward one domino above the formula.

#include <fmt/format.h>
#include <sys/resource.h>

#include <string>
#include <vector>

#include "common/clock.hpp"
#include "common/geometry/board.hpp"
#include "diamond/paper/formula.hpp"
#include "diamond/specialist.hpp"

int main(int argc, char** argv) {
  using namespace dominomax;
  std::vector<std::string> words(argv + 1, argv + argc);
  const bool plain = std::erase(words, "--plain") > 0;
  for (const std::string& word : words) {
    const int n = std::stoi(word);
    const Packing dominoes = Board::diamond(n).dominoes();
    const Stopwatch watch;
    Peeling peeling;
    peeling.target = formula(n) + 1;
    do {
      const RoundResult round = peel(dominoes, peeling, {std::size_t{4} << 30U}, Meter()).value();
      peeling = round.peeling;
      const Rim rim = peeling.rounds.empty() ? Rim{} : peeling.rounds.back().rim;
      rusage usage{};
      ::getrusage(RUSAGE_SELF, &usage);
      fmt::print("D_{} rim {},{}: {} nodes, {} bare, {:.2f} s, {} MB\n", n, rim.depth, rim.tip,
                 round.nodes, round.least_bare.value_or(-1), watch.seconds(),
                 usage.ru_maxrss >> 10U);
    } while (!plain && !peeling.over);
  }
}
