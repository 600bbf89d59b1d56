#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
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
/// Other pieces, counts and samples are in dominomax::pieces, further down.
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
enum class ProofMethod : std::uint8_t { kArea, kPrices, kOutline, kSweep, kRing, kColouring };

struct Solution {
  /// A verified packing: no two of these touch.
  std::vector<PlacedDomino> dominoes;
  /// A proved bound on the size of any packing.
  int upper = 0;
  /// Whether the packing meets that bound.
  bool proven = false;
  /// What proves that bound.
  ProofMethod proof = ProofMethod::kArea;
};

/// "area", "prices", "outline", "sweep", "ring" or "colouring", as in the JSON.
const char* proof_name(ProofMethod method);

/// Sides run from 0 to 250.
Solution solve_diamond(int n, const SolveOptions& options = {});
Solution solve_rectangle(int rows, int cols, const SolveOptions& options = {});
/// `text` is a board file, such as a line for each row, with `.` for a cell and a space for none.
Solution solve_board(const std::string& text, const SolveOptions& options = {});

/// The most dominoes in D_n, for any n. It quotes the theorem. Both numbers are in decimal.
std::string diamond_maximum(const std::string& n);

/// Any piece, under any touch rule. Numbers that can outgrow a word are in decimal.
///
///     const auto problem = pieces::Problem::square(9).with("L3", "corners");
///     const pieces::Answer answer = pieces::count(problem);
///     const pieces::Packing any = pieces::Catalogue::of(problem)->sampler(1)();
///
/// Later versions may add fields at the end of these structs.
namespace pieces {

/// Its row and its column, counted from 0.
using Cell = std::pair<int, int>;
/// Under a rule file, its cells are followed by {−1, the number of its piece there, from 0}.
using Piece = std::vector<Cell>;
using Packing = std::vector<Piece>;
/// By row and column: whether there is a cell.
using Matrix = std::vector<std::vector<bool>>;

/// Any local rule, by the flags of the command. docs/rules.md defines them.
struct Rule {
  /// Each is a value of --piece. With none and no drawing, the piece is the domino.
  std::vector<std::string> pieces{};
  std::vector<Matrix> drawn{};
  /// By their names without dashes, as in {{"cover", "knight"}, {"total", ""}}. All but `keep`.
  std::map<std::string, std::string> flags{};
  Packing keep{};
};

/// A board, with the piece and the rules. At first those are the domino's, which may not touch.
class Problem {
 public:
  /// Sides run from 0 to 250. A rectangle that is at most 12 wide may be 10,000 long.
  static Problem diamond(int n);
  static Problem square(int n);
  static Problem rectangle(int rows, int cols);
  static Problem triangle(int n);  ///< Of hexagons.
  /// These go on wrapping under any other rule.
  static Problem cylinder(int rows, int cols);
  static Problem torus(int rows, int cols);
  static Problem of(const Matrix& cells, const std::string& name = "board");
  /// A board file that has one meaning. `doubts` is told if it has no cells.
  static Problem read(const std::string& path, std::vector<std::string>* doubts = nullptr);
  /// Any other, by the marks of --cells and --gaps. One of the two may be empty.
  static Problem read_marked(const std::string& path, const std::string& cells,
                             const std::string& gaps);
  /// An image with so many pixels along each side of a cell.
  static Problem read_scaled(const std::string& path, const std::string& cells,
                             const std::string& gaps, int pixels);

  /// The words are those of the flags --piece, --touch and --turns.
  [[nodiscard]] Problem with(const std::string& piece, const std::string& touch = "never",
                             const std::string& turns = "all") const;
  [[nodiscard]] Problem with_drawn(const Matrix& piece, const std::string& touch = "never",
                                   const std::string& turns = "all") const;

  [[nodiscard]] Problem under(const Rule& rule) const;
  /// All that its rule says, in JSON, and the same board under such a rule. Neither needs a file.
  [[nodiscard]] std::string rule_text() const;
  [[nodiscard]] Problem under_text(const std::string& rule) const;

  [[nodiscard]] std::string title() const;
  /// Its rows, such as "#./##". `with` takes them.
  [[nodiscard]] std::string piece() const;
  [[nodiscard]] Matrix cells() const;
  /// Throws std::invalid_argument, with the first fault, unless it is a packing of this problem.
  void verify(const Packing& packing) const;
  /// As in packing.txt; as a picture; and many on one sheet, also as SVG.
  [[nodiscard]] std::string text(const Packing& packing) const;
  [[nodiscard]] std::string svg(const Packing& packing) const;
  /// With a caption that says whether it meets this proved bound: the lower one, if the fewest are
  /// sought.
  [[nodiscard]] std::string svg(const Packing& packing, int upper) const;
  [[nodiscard]] std::string sheet(const std::vector<Packing>& packings) const;
  /// The bytes of a file with that name, which ends in .svg, .png, .pdf, .tex, .csv or .txt.
  [[nodiscard]] std::string file(const std::string& name, const Packing& packing,
                                 std::optional<int> bound = {}) const;

  // For the library itself.
  struct Data;
  explicit Problem(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  [[nodiscard]] const Data& data() const { return *data_; }

 private:
  std::shared_ptr<const Data> data_;
};

struct Progress {
  int lower = 0;  ///< These two are as in Answer.
  int upper = 0;
  std::string activity;  ///< Such as "40% swept". Empty until the search has begun.
  double seconds = 0;
};

/// The first four are as in SolveOptions.
struct Options {
  int threads = 0;
  std::optional<double> time_limit_seconds{};
  std::uint64_t seed = 1;
  std::string directory{};
  std::size_t memory = 0;  ///< In bytes. Zero takes a share of what the machine allows.
  Packing start{};         ///< One to improve on.
  /// Called on the caller's thread, ten times a second. If it returns false or throws, the search
  /// saves and ends within about a second. What it has thrown is then thrown again.
  std::function<bool(const Progress&)> go_on{};
  /// Told of damage that was mended, also on the caller's thread.
  std::function<void(const std::string&)> warn{};
};

/// The first four are as in Solution.
struct Answer {
  Packing packing;
  int upper = 0;
  bool proven = false;
  ProofMethod proof = ProofMethod::kArea;
  /// The maximum packings, in all and up to symmetry, if `count` has finished.
  std::optional<std::string> packings{};
  std::optional<std::string> up_to_symmetry{};
  std::string directory{};  ///< Of its certificate, if it was saved.
  /// Always lower ≤ optimum ≤ upper. The packing attains `upper` if the rule seeks the fewest, and
  /// else `lower`. Until there is one, that bound is INT_MAX or INT_MIN.
  int lower = 0;
  bool seeks_fewest = false;
  /// Whether it is proven that no packing keeps the rule. Then lower > upper, and `proven` is
  /// false.
  bool impossible = false;
};

Answer solve(const Problem& problem, const Options& options = {});
Answer count(const Problem& problem, const Options& options = {});

struct Cover {
  /// By row and column: how many maximum packings cover that cell.
  std::vector<std::vector<std::string>> counts;
  std::string svg;
};

/// All maximum packings of a problem, numbered from 0. Several threads may read one.
class Catalogue {
 public:
  /// Solves the problem first. Empty if it is stopped.
  static std::optional<Catalogue> of(const Problem& problem, const Options& options = {});

  [[nodiscard]] std::string size() const;
  [[nodiscard]] Packing at(const std::string& number) const;
  /// Each call of it draws a packing, exactly uniformly, as `dominomax count --sample` does.
  [[nodiscard]] std::function<Packing()> sampler(std::uint64_t seed) const;
  /// Empty if it is stopped.
  [[nodiscard]] std::optional<Cover> cover(const Options& options = {}) const;

 private:
  struct Data;
  explicit Catalogue(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

/// c₀, c₁ and c₂ of c₀ + c₁n + c₂n², as fractions such as "-3/14". Empty if no packing keeps the
/// rule.
using Polynomial = std::vector<std::string>;

struct Formula {
  /// "proven", with a certificate for dominomax-check; "conjecture", if it only fits the terms; or
  /// "open".
  std::string status;
  std::string question;
  /// From there on, the optimum is the polynomial classes[n mod classes.size()].
  int from = 0;
  std::vector<Polynomial> classes{};
  std::string text{};
  std::string latex{};
  std::map<int, std::optional<int>> terms{};  ///< Those that are proven on their own.
  std::string svg{};                          ///< Of a pump, if it has one.
  std::string directory{};                    ///< Of its certificate, if it was saved.
};

/// The family is "diamond", "square", "triangle", or strips as in "5xN". Of `rule` it takes all but
/// the board.
Formula formula(const std::string& family, const Problem& rule, const Options& options = {});
/// Quotes the one under a directory of runs, such as share/dominomax/results/formulas.
std::optional<Formula> saved_formula(const std::string& family, const Problem& rule,
                                     const std::string& directory);

/// Of the optimum for each cell of the plane, as fractions. One is empty if no pattern is known.
struct Density {
  std::string lower;
  std::string upper;
  bool proven = false;
  std::string svg{};
  std::string directory{};
};

Density density(const Problem& rule, const Options& options = {});

}  // namespace pieces
}  // namespace dominomax
#pragma GCC visibility pop
