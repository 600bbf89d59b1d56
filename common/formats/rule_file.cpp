#include "common/formats/rule_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <toml++/toml.h>

#include <algorithm>

#include "common/choice.hpp"
#include "common/error.hpp"
#include "common/formats/board_file.hpp"
#include "common/formats/lines.hpp"
#include "common/text.hpp"

namespace dominomax {
namespace {

constexpr std::size_t kMostKinds = 16;
constexpr std::size_t kMostPieces = 52;  ///< A drawing has a letter for each.
constexpr int kMostWorth = 100;
constexpr int kFarthestSite = 16;

class RuleReader {
 public:
  RuleReader(const toml::table& table, const std::string& source) : source_(&source) {
    require_only(table, {"name", "goal", "sites", "piece"});
    file_.name = table.contains("name") ? printable(text_of(table, "name")) : "";
    if (file_.name.empty()) file_.name = "a rule file";
    file_.seeks_fewest = chosen<bool>(table, "goal", {{"most", false}, {"fewest", true}});
    if (const toml::node* sites = table.get("sites")) read_kinds(*sites);
    const toml::node& pieces = field(table, "piece");
    if (!pieces.is_array_of_tables()) fail(pieces, "each piece must start with a line [[piece]]");
    for (const toml::node& piece : *pieces.as_array()) read_piece(*piece.as_table());
  }

  [[nodiscard]] Rule rule() const {
    return {.pieces = forms_, .turns = Turns::kNone, .file = file_};
  }

 private:
  [[noreturn]] void fail(const toml::node& node, const std::string& cause) const {
    const toml::source_position start = node.source().begin;
    refuse(*source_, static_cast<int>(start.line), start.column - 1, cause);
  }

  [[nodiscard]] const toml::node& field(const toml::table& table, std::string_view key) const {
    if (!table.contains(key)) fail(table, fmt::format("'{}' is missing", key));
    return *table.get(key);
  }

  [[nodiscard]] std::string text_of(const toml::table& table, std::string_view key) const {
    if (!field(table, key).is_string())
      fail(field(table, key), fmt::format("'{}' takes text between quotes", key));
    return table[key].value_or("");
  }

  template <class Value>
  [[nodiscard]] Value chosen(const toml::table& table, std::string_view key,
                             const Names<Value>& names) const {
    const std::string text = text_of(table, key);
    try {
      return choose(key, text, names);
    } catch (const InputError& error) {
      fail(field(table, key), error.what());
    }
  }

  void require_only(const toml::table& table, const std::vector<std::string>& keys) const {
    for (const auto& [key, value] : table) {
      if (const std::string name(key.str()); std::ranges::count(keys, name) == 0)
        fail(value, fmt::format("'{}' is not one of {}{}", name, fmt::join(keys, ", "),
                                suggestion(name, keys)));
    }
  }

  void read_kinds(const toml::node& sites) {
    if (!sites.is_table()) fail(sites, "the kinds of site must follow a line [sites]");
    for (const auto& [key, value] : *sites.as_table()) {
      if (key == "cells" || key == "worth" || printable(key.str()) != key.str())
        fail(value, fmt::format("a kind of site cannot be called '{}'", key.str()));
      file_.kinds.emplace_back(key.str(), chosen(*sites.as_table(), key.str(), demand_names()));
      if (file_.kinds.size() > kMostKinds)
        fail(value, fmt::format("a rule has at most {} kinds of site", kMostKinds));
    }
  }

  [[nodiscard]] int whole(const toml::node& node, int most, const char* what) const {
    const std::optional<std::int64_t> number = node.value_exact<std::int64_t>();
    if (!number || *number < -most || *number > most)
      fail(node, fmt::format("{0} must be a whole number from -{1} to {1}", what, most));
    return static_cast<int>(*number);
  }

  [[nodiscard]] std::vector<Place> places_of(const toml::node& list) const {
    constexpr const char* kExample =
        "this must be a list of rows and columns, as in [[0, 0], [1, 1]]";
    if (!list.is_array()) fail(list, kExample);
    std::vector<Place> places;
    for (const toml::node& entry : *list.as_array()) {
      const toml::array* pair = entry.as_array();
      if (pair == nullptr || pair->size() != 2) fail(entry, kExample);
      const Place place{whole(pair->front(), kMaxSide, "a row"),
                        whole(pair->back(), kMaxSide, "a column")};
      if (std::ranges::count(places, place) > 0) fail(entry, "this place is listed twice");
      places.push_back(place);
    }
    return places;
  }

  void read_piece(const toml::table& table) {
    std::vector<std::string> keys{"cells", "worth"};
    for (const auto& [name, demand] : file_.kinds) keys.push_back(name);
    require_only(table, keys);
    if (forms_.size() == kMostPieces)
      fail(table, fmt::format("a rule has at most {} pieces", kMostPieces));
    const auto placed = Placement::of(places_of(field(table, "cells")), Touch::kFreely,
                                      static_cast<std::uint8_t>(forms_.size()));
    if (!placed)
      fail(field(table, "cells"), fmt::format("a piece has from 1 to {0} cells, within {1}×{1}",
                                              Form::kMostCells, Form::kMostSide));

    RuleFile::Piece piece{
        table.contains("worth") ? whole(field(table, "worth"), kMostWorth, "a worth") : 1, {}};
    for (const auto& [name, demand] : file_.kinds) {
      const std::vector<Place> sites =
          table.contains(name) ? places_of(field(table, name)) : std::vector<Place>();
      for (const auto [row, col] :
           piece.sites.emplace_back(images_under({}, sites, {placed->row, placed->col}))) {
        if (std::max(std::abs(row), std::abs(col)) > kFarthestSite)
          fail(field(table, name),
               fmt::format("a site lies at most {} from its piece's first row and column",
                           kFarthestSite));
      }
    }
    for (const Form other : forms_) {
      if (other.cells() == placed->form.cells() && file_.pieces[other.number()] == piece)
        fail(table, fmt::format("this is piece {} again", other.number() + 1));
    }
    forms_.push_back(placed->form);
    file_.pieces.push_back(std::move(piece));
  }

  const std::string* source_;
  RuleFile file_;
  std::vector<Form> forms_;
};

}  // namespace

Rule parse_rule_file(std::string_view bytes, const std::string& source) try {
  // TOML knows only UTF-8, and two of the line ends that editors write.
  const std::u32string characters = decode_text(bytes);
  std::string text;
  for (const Line& line : lines_of(characters))
    text += encode_text(without_trailing(line.text)) + '\n';
  return RuleReader(toml::parse(text), source).rule();
} catch (const toml::parse_error& error) {
  refuse(source, static_cast<int>(error.source().begin.line), error.source().begin.column - 1,
         fmt::format("this is not TOML: {}", error.description()));
}

Rule read_rule_file(const Path& path) {
  return parse_rule_file(board_bytes(path), source_name(path));
}

}  // namespace dominomax
