#include <fmt/format.h>

#include "common/formats/board_file.hpp"
#include "common/formats/result_file.hpp"
#include "common/text.hpp"
#include "jobs/board_options.hpp"
#include "jobs/figures/views.hpp"
#include "jobs/output.hpp"
#include "jobs/values.hpp"
#include "partition/storage/ledger.hpp"
#include "search/prices/root_prices.hpp"

namespace dominomax {
namespace {

/// A board file has no prices, so they are worked out if they are to be drawn.
Result result_from_board(const Path& path, bool with_prices) {
  const BoardFile file = read_board(path);
  Ledger ledger(Problem::custom(printable(path.filename().string()), file.board),
                Order::kNarrowest);
  if (with_prices)
    ledger.set_prices(root_prices(ledger.pricing().grid(), -1, never_stop).values(), true);
  Result result = ledger.result(false);
  result.packing = file.legal_packing();
  return result;
}

Picture picture_of(const Result& result, const std::string& view) {
  const Board& board = result.problem.board;
  if (view == "cover") return views::cover_levels(board, result.packing);
  if (view == "bricks") return views::bricks(board, result.packing);
  if (view == "prices") return views::prices(result);
  if (view == "dominoes") return views::dominoes(board, result.packing);
  if (board.rows() < 6 || board != Board::diamond(board.rows())) {
    throw InputError(
        "--view construction: the paper has a core and wedges only for diamonds from D_6 on");
  }
  return views::construction(board.rows());
}

int draw(const Arguments& arguments) {
  const Path path = required(arguments, "FILE");
  const std::string view = arguments.get("--view", "dominoes");
  parse_choice("--view", view, {"dominoes", "cover", "bricks", "construction", "prices"});
  const std::optional<std::string> output = arguments.get("--output");
  const Path ending = output && *output != "-" ? Path(*output).extension() : ".svg";
  if (ending != ".svg" && ending != ".tex")
    throw InputError(fmt::format("-o: '{}' must end in .svg or .tex", output.value_or("")));

  const std::optional<Result> saved = read_if_result(path);
  const Result result = saved ? *saved : result_from_board(path, view == "prices");
  Picture picture = picture_of(result, view);
  picture.title = fmt::format("{}: {}", result.problem.title(), view);
  if (arguments.has("--no-legend")) picture.legend.clear();
  print_to(output, ending == ".svg" ? to_svg(picture) : to_tikz(picture));
  return kExitDone;
}

}  // namespace

Command draw_command() {
  return {"draw",
          "Draw a packing as SVG or TikZ",
          "dominomax draw dominomax-runs/diamond-23 -o d23.svg",
          {{"FILE", "", "A board file, - for standard input, or a saved result"},
           {"-o,--output", "FILE", "X.svg, or X.tex for TikZ (SVG on standard output)"},
           {"--view", "VIEW", "dominoes (the default), cover, bricks, construction or prices"},
           {"--no-legend", "", "Leave out the legend"}},
          draw};
}

}  // namespace dominomax
