#include <fmt/format.h>

#include <bit>
#include <map>

#include "common/error.hpp"
#include "jobs/board_options.hpp"
#include "jobs/output.hpp"
#include "jobs/values.hpp"

namespace dominomax {
namespace {

/// One variable for each domino, and one constraint for each point: the strong model.
struct Model {
  std::vector<Domino> dominoes;
  std::map<Place, std::vector<int>> points;

  explicit Model(const Board& board) : dominoes(board.dominoes()) {
    for (int i = 0; i < std::ssize(dominoes); ++i) {
      for (const Place point : dominoes[i].brick()) points[point].push_back(i);
    }
  }

  [[nodiscard]] std::string name(int i) const {
    return fmt::format("{}_{}_{}", dominoes[i].flat() ? 'h' : 'v', dominoes[i].row,
                       dominoes[i].col);
  }
};

std::string to_lp(const Model& model) {
  std::string text =
      "\\ h_r_c and v_r_c: a flat or an upright domino whose top-left cell is (r, c).\nMaximize\n "
      "count:";
  // The format has no way to say "no variables".
  if (model.dominoes.empty())
    return text + " none\nSubject To\n empty: none <= 0\nBinary\n none\nEnd\n";
  std::string binaries;
  for (int i = 0; i < std::ssize(model.dominoes); ++i) {
    text += fmt::format("{} + {}", i % 8 == 7 ? "\n" : "", model.name(i));
    binaries += fmt::format(" {}\n", model.name(i));
  }
  text += "\nSubject To\n";
  for (const auto& [point, holders] : model.points) {
    text += fmt::format(" p_{}_{}:", point.row, point.col);
    for (const int i : holders) text += fmt::format(" + {}", model.name(i));
    text += " <= 1\n";
  }
  return fmt::format("{}Binary\n{}End\n", text, binaries);
}

/// OPB only minimises, and only has ">=".
std::string to_opb(const Model& model) {
  if (model.dominoes.empty())
    return "* #variable= 1 #constraint= 1 #equal= 0 intsize= 1\nmin: -1 x1 ;\n-1 x1 >= 0 ;\n";
  // `intsize` is the bits in the largest sum of a line's numbers, without their signs.
  std::size_t largest = model.dominoes.size();
  for (const auto& [point, holders] : model.points) largest = std::max(largest, holders.size() + 1);
  std::string text = fmt::format(
      "* #variable= {} #constraint= {} #equal= 0 intsize= {}\n* The minimum is minus the most "
      "dominoes.\n",
      model.dominoes.size(), model.points.size(), std::bit_width(largest));
  std::string objective = "min:";
  for (int i = 0; i < std::ssize(model.dominoes); ++i) {
    text += fmt::format("* x{} is {}\n", i + 1, model.name(i));
    objective += fmt::format(" -1 x{}", i + 1);
  }
  text += objective + " ;\n";
  for (const auto& [point, holders] : model.points) {
    for (const int i : holders) text += fmt::format("-1 x{} ", i + 1);
    text += ">= -1 ;\n";
  }
  return text;
}

int export_model(const Arguments& arguments) {
  const bool lp =
      parse_choice(
          "--format",
          arguments.get("--format",
                        extension_of(arguments.get("--output", "")) == ".opb" ? "opb" : "lp"),
          {"lp", "opb"}) == 0;
  const std::vector<Problem> problems = problems_of(parse_boards(arguments));
  if (problems.size() != 1) throw InputError("export takes one size at a time");
  const Model model(problems.front().board);
  print_to(arguments.get("--output"), lp ? to_lp(model) : to_opb(model));
  return kExitDone;
}

}  // namespace

Command export_command() {
  std::vector<Option> options = board_options();
  options.front().help = "One size";
  options.push_back({"--format", "FORMAT", "lp or opb (by the extension of -o, or else lp)"});
  options.push_back({"-o,--output", "FILE", "Where to write (standard output)"});
  return {"export", "Write the same problem for another solver",
          "dominomax export 12 --format lp -o d12.lp", options, export_model};
}

}  // namespace dominomax
