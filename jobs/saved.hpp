#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/files.hpp"
#include "common/geometry/result.hpp"
#include "jobs/model_options.hpp"

/// Finding what earlier runs have saved. A command makes one ModelFilter, since that may read a
/// pipe.
namespace dominomax {

Option directory_option();
Option sizes_option();

/// A result as its file gives it. Only its packing has been verified.
struct SavedResult {
  Path file;
  /// Of that file and of the count beside it, from before they were read.
  std::vector<std::filesystem::file_time_type> written;
  Result result;
  bool count_is_whole = true;  ///< If not, the count is that of the checkpoint.
  bool passed = false;         ///< These two are for check_saved to set.
  bool count_passed = false;

  /// `path` is the file, or its directory. Empty if it is a board file.
  static std::optional<SavedResult> at(const Path& path);
  [[nodiscard]] bool is_current() const;
};

/// The diamond or the square that a name such as `23`, `D_23` or `runs/square-10` stands for, and
/// the directory of its run. Empty if there is a file of that name.
struct NamedBoard {
  Shape shape;
  int n;
  Path run;

  static std::optional<NamedBoard> of(const std::string& name, const Arguments& arguments);
  [[nodiscard]] std::string name() const;
  /// Says that it has no result, and which command makes one.
  [[nodiscard]] std::string missing(const ModelFilter& filter) const;
};

/// The result in `run` for the board whose directories start with `board`: that of the flags' own
/// model, or else the only one that they allow. Throws InputError if several would do.
std::optional<SavedResult> saved_for(const Path& run, const std::string& board,
                                     const ModelFilter& filter);

/// The positional DIR, or --dir.
Path run_directory(const Arguments& arguments, const ModelFilter& filter);

/// The results there that --shape, --sizes and the flags of the model allow, in table order.
/// Of two for one board, that with the narrower gap is kept. Throws InputError if there are none.
std::vector<SavedResult> saved_results(const Arguments& arguments, const ModelFilter& filter,
                                       bool with_counts);

}  // namespace dominomax
