#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/files.hpp"
#include "common/result.hpp"
#include "jobs/model_options.hpp"

/// Finding what earlier runs have saved. A command makes one ModelFilter, since that may read a
/// pipe.
namespace dominomax {

Option directory_option();
Option sizes_option();

/// `name` if there is such a file. Otherwise `23`, `D_23` and `diamond-23` are that board in the
/// directory before the name, or else in --dir.
Path saved_path(const std::string& name, const Arguments& arguments, const ModelFilter& filter);
/// The shape and the size that `name` stands for, if no run has saved a result for them.
std::optional<std::pair<Shape, int>> unsaved_size(const std::string& name,
                                                  const Arguments& arguments,
                                                  const ModelFilter& filter);

/// The result at `path`, or the packing that a file of pieces draws. Empty if it is a plain board
/// file of dominoes. Throws InputError if the flags ask for another model than the result's.
std::optional<Result> packing_at(const Path& path, const ModelFilter& filter);

/// The positional DIR, or --dir.
Path run_directory(const Arguments& arguments, const ModelFilter& filter);

/// The results there that --shape, --sizes and the flags of the model allow, in table order, with
/// their counts. Of two for one board, that with the narrower gap is kept. Throws InputError if
/// there are none.
std::vector<Result> saved_results(const Arguments& arguments, const ModelFilter& filter);

}  // namespace dominomax
