#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "common/error.hpp"
#include "common/escape.hpp"
#include "common/text.hpp"
#include "figures/report.hpp"

namespace dominomax {

std::string markdown_report(const ReportTable& given) {
  const ReportTable table = given.laid_out(
      "board,lower,upper,status,paper_lower,paper_upper,paper_upper_is,formula,voids,mean_"
      "overlap,mean_occupancy,global_occupancy,proof");
  std::string text = table.caption ? escape_markdown(*table.caption) + "\n\n|" : "|";
  if (const std::optional<Rectangles> grid = given.grid()) {
    const std::vector<std::vector<std::string>> lines = grid->lines();
    text += fmt::format(" {} |\n|", fmt::join(lines.front(), " | "));
    for (std::size_t i = 0; i < lines.front().size(); ++i) text += "--:|";
    for (const auto& line : std::span(lines).subspan(1))
      text += fmt::format("\n| {} |", fmt::join(line, " | "));
    return text + '\n';
  }
  const std::vector<Column>& columns = table.columns;
  std::string rule = "\n|";
  for (const Column& column : columns) {
    text += fmt::format(" {} |", column.heading);
    rule += column.kind == Column::Kind::kWords ? "---|" : "--:|";
  }
  text += rule;
  for (const Finding& finding : table.findings) {
    auto cells = cells_of(finding);
    text += "\n|";
    for (const Column& column : columns)
      text += fmt::format(" {} |", escape_markdown(cells[column.name]));
  }
  return text + '\n';
}

std::string csv_report(const ReportTable& table) {
  const std::string usual =
      "n,lower,upper,status,paper_lower,paper_upper,paper_upper_is,formula,voids,mean_overlap,"
      "mean_occupancy,global_occupancy,core_hours,board,proof";
  const std::string last = table.is_quoted() ? ",source" : "";
  std::vector<Column> columns = table.columns;
  if (columns.empty()) {
    // Diamonds and squares of dominoes have all of these, so their files are alike.
    columns = columns_named(usual + (table.is_all_usual() ? "" : ",piece,touch,turns") +
                            (table.has_rules() ? ",rule,goal" : "") + last + ",rows,cols");
    std::set<std::string_view> filled{"lower", "upper"};
    for (const Finding& finding : table.findings) {
      for (const auto& [name, cell] : cells_of(finding)) filled.insert(cell.empty() ? "" : name);
    }
    const bool is_sized = filled.contains("paper_lower");
    std::erase_if(columns, [&](const Column& column) {
      return !filled.contains(column.name) &&
             (!is_sized || column.name == "rows" || column.name == "cols");
    });
  }
  std::string text;
  for (const Column& column : columns)
    text.append(column.name).push_back(&column == &columns.back() ? '\n' : ',');
  for (const Finding& finding : table.findings) {
    auto cells = cells_of(finding);
    for (const Column& column : columns)
      text.append(escape_csv(cells[column.name]))
          .push_back(&column == &columns.back() ? '\n' : ',');
  }
  return text;
}

namespace {

/// From the entry's own first n, so that it can be sent in as it is.
std::string terms_of_sequence(const ReportTable& table, const Sequence& sequence) {
  std::map<std::string, std::string> ours;
  for (const Finding& finding : table.findings) {
    auto cells = cells_of(finding);
    if (!cells["verdict"].empty()) ours[cells["n"]] = cells["term"];
    if (cells["verdict"] == "contradicts")
      table.warn(fmt::format("for n = {}, the entry has {} and we prove {}", cells["n"],
                             cells["published"], cells["term"]));
  }
  if (ours.empty()) throw InputError(fmt::format("no term of {} is proven here", sequence.name));
  std::string lines;
  std::vector<std::string> quoted;
  for (Big n = sequence.terms.begin()->first; !ours.empty(); ++n) {
    const auto own = ours.extract(n.str());
    if (!own && !sequence.terms.contains(n)) {
      table.warn(fmt::format(
          "a b-file has no gaps, and n = {} is not proven. So all after it are left out", n.str()));
      break;
    }
    if (!own) quoted.push_back(n.str());
    lines += fmt::format("{} {}\n", n.str(), own ? own.mapped() : sequence.published(n));
  }
  if (quoted.empty()) return lines;
  return fmt::format("# Quoted from {}: n = {}\n{}", sequence.name, fmt::join(quoted, ", "), lines);
}

/// A grid's terms are numbered from 1, and those of one row or column by their length.
std::string terms_of_rectangles(const ReportTable& table, const Rectangles& all,
                                const Column& column) {
  const std::vector<Place> sizes = all.in_sequence();
  std::string text;
  std::size_t count = 0;
  for (const auto [rows, cols] : sizes) {
    const Finding* finding = all.at(rows, cols);
    const std::string term =
        finding != nullptr && is_settled(finding->status) ? cells_of(*finding)[column.name] : "";
    if (!parse_big(term)) {
      const std::string cause =
          fmt::format("a b-file has no gaps, and {}x{} has no proven {}", rows, cols, column.name);
      if (count == 0) throw InputError(cause);
      if (count < all.findings.size()) table.warn(cause + ". So all after it are left out");
      break;
    }
    ++count;
    text += fmt::format("{} {}\n",
                        all.is_grid()          ? static_cast<int>(count)
                        : all.rows.size() == 1 ? cols
                                               : rows,
                        term);
  }
  return text;
}

}  // namespace

std::string bfile_report(const ReportTable& table) {
  const Column column =
      (table.columns.empty() ? columns_named(table.has_rules() ? "optimum" : "maximum")
                             : table.columns)
          .back();
  const Finding& first = table.findings.front();
  if (const Model& last = table.findings.back().model; last != first.model)
    throw InputError(
        fmt::format("a b-file is for one problem, and here are both {} and {}. Choose with "
                    "--piece, --touch and the other flags of a rule",
                    first.model.title(), last.title()));
  const std::string caption = printable(table.caption.value_or(""));
  if (std::ranges::any_of(caption, [](unsigned char c) { return c > '~'; }))
    throw InputError(
        "--caption: the OEIS takes only ASCII in a b-file. Leave out other characters");
  const std::string head = table.caption ? fmt::format("# {}\n", caption) : "";
  if (first.sequence != nullptr && column.name == "term")
    return head + terms_of_sequence(table, *first.sequence);
  if (const std::optional<Rectangles> all = Rectangles::of(table.findings))
    return head + terms_of_rectangles(table, *all, column);
  std::string text;
  for (Big n = first.n.value_or(Big()); const Finding& finding : table.findings) {
    const std::string term = cells_of(finding)[column.name];
    // A sequence starts after the small boards on which its rule cannot be kept.
    if (text.empty() && term == status_name(Status::kImpossible) && finding.n == n) {
      ++n;
      continue;
    }
    const bool is_next = finding.n == n && finding.shape == first.shape;
    if (!is_next || !is_settled(finding.status) || !parse_big(term)) {
      if (!text.empty())
        table.warn(fmt::format(
            "a b-file has no gaps, and n = {} {}. So {} and all after it are left out", n.str(),
            is_next ? fmt::format("has no proven {}", column.name) : "has no result",
            finding.board_title()));
      break;
    }
    text += fmt::format("{} {}\n", n.str(), term);
    n = n + Big{1};
  }
  if (text.empty()) {
    throw InputError(
        fmt::format("a b-file needs proven diamonds or squares with a whole number as their {}, "
                    "and {} is not one",
                    column.name, first.board_title()));
  }
  return head + text;
}

}  // namespace dominomax
