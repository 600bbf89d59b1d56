#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

/// The solver as a library. This header is the whole interface, and needs only C++17.
///
///     find_package(dominomax REQUIRED)
///     target_link_libraries(app PRIVATE dominomax::dominomax)
///
///     const dominomax::Solution best = dominomax::solve_diamond(23);
///     // best.proven, and best.dominoes.size() == 46
///
/// Bad input throws std::invalid_argument. Any other failure throws std::runtime_error.
/// Nothing is printed, no signal handler is set, and MPI is not used.
#pragma GCC visibility push(default)
namespace dominomax {

struct SolveOptions {
  /// Zero uses the CPUs that this process may use.
  int threads = 0;
  /// When it runs out, the solution holds the best packing so far and a proved bound.
  std::optional<double> time_limit_seconds;
  std::uint64_t seed = 1;
  /// If not empty, checkpoints and a certificate go there, as with `dominomax solve --dir`.
  std::string directory;
};

/// A domino, by its top-left cell, counted from 0.
struct PlacedDomino {
  int row = 0;
  int col = 0;
  bool upright = false;
};

/// What proves an upper bound. For a board in several parts, the last that any part needs.
enum class ProofMethod : std::uint8_t { kArea, kPrices, kOutline, kSweep };

struct Solution {
  /// A verified packing: no two of these touch.
  std::vector<PlacedDomino> dominoes;
  /// A proved bound on the size of any packing.
  int upper = 0;
  /// Whether the packing meets that bound.
  bool proven = false;
  /// What proves that bound.
  ProofMethod proof = ProofMethod::kArea;

  /// `auto [dominoes, upper, proven] = solution` binds those three, whatever fields follow them.
  template <std::size_t Index>
  auto& get() & {
    return std::get<Index>(std::tie(dominoes, upper, proven));
  }
  template <std::size_t Index>
  [[nodiscard]] const auto& get() const& {
    return std::get<Index>(std::tie(dominoes, upper, proven));
  }
  template <std::size_t Index>
  auto&& get() && {
    return std::move(get<Index>());
  }
};

/// "area", "prices", "outline" or "sweep", as in the JSON.
const char* proof_name(ProofMethod method);

/// Sides run from 0 to 250.
Solution solve_diamond(int n, const SolveOptions& options = {});
Solution solve_rectangle(int rows, int cols, const SolveOptions& options = {});
/// `text` is a board file, such as a line for each row, with `.` for a cell and a space for none.
Solution solve_board(const std::string& text, const SolveOptions& options = {});

}  // namespace dominomax
#pragma GCC visibility pop

template <>
struct std::tuple_size<dominomax::Solution> : std::integral_constant<std::size_t, 3> {};
template <std::size_t Index>
struct std::tuple_element<Index, dominomax::Solution>
    : std::tuple_element<Index, std::tuple<std::vector<dominomax::PlacedDomino>, int, bool>> {};
