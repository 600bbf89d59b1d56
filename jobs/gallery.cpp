#include "jobs/gallery.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "common/error.hpp"
#include "common/formats/drawing.hpp"
#include "common/formats/result_file.hpp"
#include "common/geometry/motions.hpp"
#include "common/text.hpp"
#include "figures/sheet.hpp"
#include "jobs/signals.hpp"
#include "jobs/values.hpp"
#include "partition/ranks/launch.hpp"

namespace dominomax {
namespace {

constexpr std::uint64_t kMostOnSheet = 10'000;

/// For one packing on a sheet, from its picture to its file. An outlined piece takes the most.
std::size_t bytes_on_sheet(const Problem& problem) {
  const std::size_t for_cell = problem.model.form.is_brick() ? 100 : 450;
  return for_cell * problem.board.cell_count() + 1000;
}

/// A sheet may take half of the memory, beside the program and the packings' numbers.
void require_sheet_within(std::size_t memory, std::size_t bytes, std::uint64_t count,
                          const char* flag) {
  if (2 * bytes <= memory) return;
  const std::uint64_t fitting = count * (memory / 2) / bytes;
  throw InputError(fmt::format(
      "{0} {1}: a sheet of so many needs --memory {2}M. Give that, {3}or leave out -o", flag, count,
      (2 * bytes >> 20U) + 1, fitting > 0 ? fmt::format("or {} {}, ", flag, fitting) : ""));
}

}  // namespace

std::vector<Option> gallery_flags() {
  return {
      {"--list", "K", "Print K maximum packings, all different, or all if there are fewer"},
      {"--up-to-symmetry", "", "With --list: leave out the images of those that are listed"},
      {"--sample", "K", "Print K maximum packings, each drawn uniformly, by --seed"},
      {"--map", "", "Show how often the maximum packings cover each cell"},
      {"-o,--output", "FILE", "Draw those on one sheet: X.svg, X.png, X.pdf, or X.tex for TikZ"}};
}

std::optional<GalleryOptions> GalleryOptions::parse(const Arguments& arguments,
                                                    std::uint64_t seed) {
  const auto number = [&](const char* flag) -> std::optional<std::uint64_t> {
    if (const auto text = arguments.get(flag)) return parse_number(flag, *text, 0, UINT64_MAX);
    return std::nullopt;
  };
  GalleryOptions options{number("--list"),
                         number("--sample"),
                         arguments.has("--map"),
                         arguments.get("--output"),
                         arguments.has("--json"),
                         seed,
                         arguments.has("--up-to-symmetry")};
  if (options.up_to_symmetry && !options.list)
    throw InputError("--up-to-symmetry goes with --list only");
  if (options.list && options.sample) throw InputError("give --list or --sample, not both");
  if (!options.output)
    return options.list || options.sample || options.map ? std::optional(options) : std::nullopt;
  if (options.list.value_or(0) == 0 && options.sample.value_or(0) == 0 && !options.map)
    throw InputError("-o: say what to draw, with --map, or with --list K or --sample K for K > 0");
  if (options.output == "-")
    throw InputError("-o: the count goes to standard output, so name a file");
  if (options.sample.value_or(0) > kMostOnSheet)
    throw InputError(fmt::format("--sample: a sheet holds at most {} packings", kMostOnSheet));
  // A long count must not end on a name that was wrong all along.
  writer_for(options.output);
  if (is_first_process()) require_writable(*options.output);
  return options;
}

void GalleryOptions::require_room(const Plan& plan) const {
  if (!output || !sample) return;
  std::size_t bytes = 0;
  for (const Plan::Entry& entry : plan.boards) bytes += *sample * bytes_on_sheet(entry.problem);
  require_sheet_within(plan.memory, bytes, *sample, "--sample");
}

Gallery::Gallery(GalleryOptions options, WorkerSettings settings, Console& console,
                 std::function<bool()> must_stop)
    : options_(std::move(options)),
      settings_(std::move(settings)),
      console_(&console),
      must_stop_(std::move(must_stop)) {}

Attend Gallery::attendant(const Problem& problem) const {
  return [this, title = problem.title(), watch = Stopwatch()](double share) mutable {
    if (watch.seconds() > tuning.progress_seconds) {
      watch = {};
      console_->activity(
          fmt::format("{}: numbering its packings, {:.0f}% swept", title, 100 * share));
    }
    return !must_stop_();
  };
}

bool Gallery::show(const Result& result) {
  if (!result.count || must_stop_()) return false;
  const Problem& problem = result.problem;
  optimum_ = result.range().in_words();
  // How many a list has is known only now.
  const Big different(options_.up_to_symmetry ? result.count->up_to_symmetry
                                              : result.count->packings);
  if (options_.output && options_.list) {
    const auto count = static_cast<std::uint64_t>(std::min(Big(*options_.list), different));
    if (count > kMostOnSheet)
      throw InputError(
          fmt::format("--list: {} has {} maximum packings, and a sheet holds at most {}",
                      problem.title(), different.str(), kMostOnSheet));
    require_sheet_within(settings_.memory, sheet_bytes_ += count * bytes_on_sheet(problem), count,
                         "--list");
  }
  const std::optional<Catalogue> catalogue = make_catalogue(result, settings_, attendant(problem));
  return catalogue && show_packings(problem, *catalogue, different) &&
         (!options_.map || show_map(problem, *catalogue));
}

bool Gallery::show_packings(const Problem& problem, const Catalogue& catalogue,
                            const Big& different) {
  const std::uint64_t count = catalogue.size() == 0
                                  ? 0
                                  : options_.sample.value_or(static_cast<std::uint64_t>(
                                        std::min(Big(options_.list.value_or(0)), different)));
  Sampler sampler(catalogue.size(), options_.seed);
  std::vector<Packing> for_sheet;
  const std::optional<Canonical> canonical =
      options_.up_to_symmetry ? std::optional(Canonical(problem)) : std::nullopt;
  std::set<Packing> listed;
  for (std::uint64_t number = 0, shown = 0; shown < count; ++number) {
    if (must_stop_()) return false;
    Packing packing = catalogue.at(options_.sample ? sampler.draw() : Big{number});
    if (canonical && !listed.insert((*canonical)(packing)).second) continue;
    ++shown;
    if (options_.json) {
      console_->show(packing_line(problem, packing) + '\n');
    } else if (!options_.output) {
      const std::optional<std::string> picture = Console::picture(problem, packing);
      console_->show(fmt::format("; {}, {} {}\n{}\n", problem.title(),
                                 options_.sample ? "sample" : "packing", shown,
                                 picture ? *picture : board_text(problem, packing)));
    }
    if (options_.output) for_sheet.push_back(std::move(packing));
  }
  if (for_sheet.empty()) return true;
  const Periodic guard = exit_if_stopped("drawing the sheet");
  hang(sheet_of(problem, for_sheet), problem,
       fmt::format("{} of {} {}s{}", count, short_number(different.str()),
                   problem.model.best_packing(),
                   options_.sample ? ", drawn at random"
                   : canonical     ? ", up to symmetry"
                                   : ""));
  return true;
}

bool Gallery::show_map(const Problem& problem, const Catalogue& catalogue) {
  if (catalogue.size() == 0) return true;
  const std::optional<Cover> cover = make_cover(catalogue, attendant(problem));
  if (!cover) return false;
  if (options_.json) {
    console_->show(cover_line(problem, *cover) + '\n');
  } else if (!options_.output) {
    console_->show(
        fmt::format("; {}: a cell is covered always (#), never (.), or in so many tenths\n{}\n",
                    problem.title(), cover_text(problem.board, *cover)));
  }
  if (options_.output)
    hang(cover_map(problem, *cover), problem,
         fmt::format("how often its {} {}s cover a cell", short_number(catalogue.size().str()),
                     problem.model.best_packing()));
  return true;
}

void Gallery::hang(Picture picture, const Problem& problem, const std::string& what) {
  picture.title = fmt::format("{}, {} (proven): {}", problem.title(), optimum_, what);
  pictures_.push_back(std::move(picture));
}

void Gallery::close() {
  if (!options_.output) return;
  if (pictures_.empty()) return console_->note("there is no packing to draw");
  print_to(options_.output, [&] {
    const Periodic guard = exit_if_stopped("drawing the sheet");
    Picture sheet = stacked(pictures_);
    sheet.title = pictures_.size() == 1 ? pictures_.front().title : "Maximum packings";
    pictures_.clear();
    return writer_for(options_.output)(sheet);
  }());
  console_->note(fmt::format("the sheet is in {}", *options_.output));
}

}  // namespace dominomax
