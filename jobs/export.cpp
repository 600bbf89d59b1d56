#include <fmt/format.h>

#include <bit>
#include <map>
#include <numeric>

#include "common/error.hpp"
#include "common/formats/json.hpp"
#include "common/geometry/compile.hpp"
#include "jobs/board_options.hpp"
#include "jobs/output.hpp"
#include "jobs/shown.hpp"
#include "jobs/values.hpp"
#include "partition/needs.hpp"

namespace dominomax {
namespace {

/// One variable for each placement, and one constraint for each site: the strong model.
struct Program {
  Model model;
  std::vector<Form> forms;
  Instance instance;
  Packing placements;
  int factor = 1;
  std::map<int, std::vector<int>> sites;

  explicit Program(const Problem& problem) : model(problem.model), forms(model.forms()) {
    Compiled compiled = compile(problem);
    instance = std::move(compiled.instance);
    placements = std::move(compiled.placements);
    factor = compiled.factor;
    for (int site = 0; site < instance.sites; ++site) {
      if (is_needed(instance.demand(site))) sites[site];
    }
    for (const int i : instance.all()) {
      instance.for_each_site(i, [&](int site) {
        if (instance.demand(site) != Demand::kNone) sites[site].push_back(i);
      });
    }
  }

  [[nodiscard]] int worth(int i) const { return factor * instance.worth(i); }

  [[nodiscard]] std::string name(Form form) const {
    if (model.is_domino()) return form.height() == 1 ? "h" : "v";
    return fmt::format("f{}", std::ranges::find(forms, form) - forms.begin());
  }
  [[nodiscard]] std::string name(int i) const {
    return fmt::format("{}_{}_{}", name(placements[i].form), placements[i].row, placements[i].col);
  }

  /// What the names mean, in lines that start with `comment`.
  [[nodiscard]] std::string legend(char comment) const {
    if (model.is_domino())
      return fmt::format(
          "{} h_r_c and v_r_c: a flat or an upright domino whose top-left cell is (r, c).\n",
          comment);
    std::string text;
    if (model.rule)
      text = fmt::format(
          "{} {}. Cells wrap with the board, and under a symmetry a piece brings its images.\n",
          comment, model.title());
    for (const Form form : forms)
      text += fmt::format("{} {}_r_c: the piece on (r, c) plus each of {}.\n", comment, name(form),
                          json_line(json_of_cells({0, 0, form})));
    return text;
  }
};

std::string to_lp(const Program& program) {
  const bool minimises = program.model.seeks_fewest();
  std::string text = program.legend('\\') + (minimises ? "Minimize\n count:" : "Maximize\n count:");
  // The format has no way to say "no variables".
  const bool is_hopeless = program.instance.is_hopeless();
  if (program.placements.empty() || is_hopeless)
    return text + fmt::format(" none\nSubject To\n empty: none <= {}\nBinary\n none\nEnd\n",
                              is_hopeless ? -1 : 0);
  // CPLEX takes 560 characters in a line.
  const auto add_sum = [&](const std::vector<int>& terms, bool by_worth) {
    constexpr std::size_t kTermsInLine = 8;
    for (std::size_t i = 0; i < terms.size(); ++i) {
      const int times = by_worth ? (minimises ? -1 : 1) * program.worth(terms[i]) : 1;
      text += fmt::format(
          "{} {} {}{}", i > 0 && i % kTermsInLine == 0 ? "\n" : "", times < 0 ? '-' : '+',
          std::abs(times) == 1 ? "" : fmt::format("{} ", std::abs(times)), program.name(terms[i]));
    }
  };
  add_sum(program.instance.all(), true);
  text += "\nSubject To\n";
  for (const auto& [site, holders] : program.sites) {
    const Demand demand = program.instance.demand(site);
    text += fmt::format(" p_{}_{}:", program.instance.place(site).row,
                        program.instance.place(site).col);
    add_sum(holders, false);
    text += fmt::format(" {}= 1\n", !is_needed(demand) ? "<" : !is_exclusive(demand) ? ">" : "");
  }
  std::string binaries;
  for (const int i : program.instance.all()) binaries += fmt::format(" {}\n", program.name(i));
  return fmt::format("{}Binary\n{}End\n", text, binaries);
}

/// OPB only minimises, and has no "<=".
std::string to_opb(const Program& program) {
  if (const bool is_hopeless = program.instance.is_hopeless();
      program.placements.empty() || is_hopeless)
    return fmt::format(
        "* #variable= 1 #constraint= 1 #equal= 0 intsize= {}\nmin: -1 x1 ;\n-1 x1 >= {} ;\n",
        is_hopeless ? 2 : 1, is_hopeless ? 1 : 0);
  // `intsize` is the bits in the largest sum of a line's numbers, without their signs.
  std::size_t largest = 0;
  for (const int i : program.instance.all()) largest += std::abs(program.worth(i));
  for (const auto& [site, holders] : program.sites) largest = std::max(largest, holders.size() + 1);
  const char* most =
      program.model.is_domino() ? "minus the most dominoes" : "minus the most pieces";
  std::string text = fmt::format(
      "* #variable= {} #constraint= {} #equal= {} intsize= {}\n* The minimum is {}.\n{}",
      program.placements.size(), program.sites.size(),
      std::ranges::count(program.instance.demands, Demand::kExactlyOnce), std::bit_width(largest),
      program.model.seeks_fewest() ? "the fewest" : most,
      program.model.is_domino() ? "" : program.legend('*'));
  std::string objective = "min:";
  for (const int i : program.instance.all()) {
    text += fmt::format("* x{} is {}\n", i + 1, program.name(i));
    objective += fmt::format(" {:+} x{}", -program.worth(i), i + 1);
  }
  text += objective + " ;\n";
  for (const auto& [site, holders] : program.sites) {
    const Demand demand = program.instance.demand(site);
    const int sign = is_needed(demand) ? 1 : -1;
    for (const int i : holders) text += fmt::format("{:+} x{} ", sign, i + 1);
    text += fmt::format("{}= {} ;\n", demand == Demand::kExactlyOnce ? "" : ">", sign);
  }
  return text;
}

int export_model(const Arguments& arguments) {
  const std::string extension = extension_of(arguments.get("--output", ""));
  if (!arguments.has("--format") && !extension.empty() && extension != ".lp" &&
      extension != ".opb" && extension != ".txt")
    throw InputError(fmt::format(
        "-o: a problem is not written as {}. Use .lp or .opb, or give --format", extension));
  const bool lp =
      parse_choice("--format", arguments.get("--format", extension == ".opb" ? "opb" : "lp"),
                   {"lp", "opb"}) == 0;
  const std::vector<Problem> problems = problems_of(arguments);
  if (problems.size() != 1) throw InputError("export takes one size at a time");
  if (problems.front().model.rule) require_rule_small_enough(problems.front());
  const Program program(problems.front());
  print_to(arguments.get("--output"), lp ? to_lp(program) : to_opb(program));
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
