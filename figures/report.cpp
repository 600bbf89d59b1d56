#include "figures/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

namespace dominomax {
namespace {

std::string columns_for(const ReportTable& table) {
  if (table.is_all_usual()) return "n,maximum,paper_lower,paper_upper,paper_upper_is,source";
  return fmt::format("board,{},{}",
                     table.has_rules() ? "rule,goal,optimum" : "piece,touch,turns,maximum",
                     table.is_quoted() ? "source" : "paper_lower,paper_upper,proof");
}

}  // namespace

ReportTable ReportTable::laid_out(const std::string& names) const {
  ReportTable table = *this;
  if (!columns.empty()) return table;
  const bool is_usual = is_all_usual();
  table.columns = columns_named(is_usual && !is_quoted() ? names : columns_for(*this));
  std::map<std::string_view, std::set<std::string>> seen;
  for (const Finding& finding : findings) {
    auto cells = cells_of(finding);
    for (const Column& column : table.columns) seen[column.name].insert(cells[column.name]);
  }
  std::vector<std::string> shared;
  std::erase_if(table.columns, [&](const Column& column) {
    const std::set<std::string>& values = seen[column.name];
    if (values == std::set<std::string>{""}) return true;
    if (is_usual || values.size() > 1 || column.kind != Column::Kind::kWords ||
        column.name == "board")
      return false;
    shared.push_back(fmt::format("{}: {}", column.heading, *values.begin()));
    return true;
  });
  if (grid()) shared.emplace_back("rows down, columns across");
  if (shared.empty() || latex_caption) return table;
  table.caption = caption ? fmt::format("{} ({})", *caption, fmt::join(shared, "; "))
                          : fmt::format("{}", fmt::join(shared, "; "));
  return table;
}

std::optional<Rectangles> ReportTable::grid() const {
  const std::optional<Rectangles> all = columns.empty() ? Rectangles::of(findings) : std::nullopt;
  return all && all->is_grid() ? all : std::nullopt;
}

}  // namespace dominomax
