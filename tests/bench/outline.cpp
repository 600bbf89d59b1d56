// bench-outline [--plain] N...: peels each diamond toward one domino above the formula.

#include <fmt/format.h>
#include <sys/resource.h>

#include <string>
#include <vector>

#include "common/board.hpp"
#include "common/clock.hpp"
#include "common/paper/formula.hpp"
#include "search/outline/peeling.hpp"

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
      const Rim rim = peeling.next_rim();
      const RoundResult round =
          peel(dominoes, peeling, rim, {std::size_t{4} << 30U}, never_stop).value();
      peeling = round.peeling;
      rusage usage{};
      ::getrusage(RUSAGE_SELF, &usage);
      fmt::print("D_{} rim {},{}: {} nodes, {} bare, {:.2f} s, {} MB\n", n, rim.depth, rim.tip,
                 round.nodes, round.least_bare.value_or(-1), watch.seconds(),
                 usage.ru_maxrss >> 10U);
    } while (!plain && !peeling.over);
  }
}
