#include <fmt/format.h>

#include <utility>

#include "api/problem_data.hpp"
#include "api/running.hpp"
#include "figures/sheet.hpp"
#include "partition/cataloguer.hpp"
#include "partition/storage/store.hpp"

namespace dominomax::pieces {
namespace {

Result result_of(Call& call, const Problem& problem, const Options& options, bool count) {
  return for_caller([&] {
    return call.run(
        problem.data().problem,
        options.start.empty() ? dominomax::Packing() : placements_of(problem, options.start),
        count);
  });
}

Attend numbering(Call& call) {
  return [&call](double share) {
    return call.attend(fmt::format("numbering the packings, {:.0f}% swept", 100 * share));
  };
}

Answer answer_to(const Problem& problem, const Options& options, bool count) {
  Call call(options);
  const Result result = result_of(call, problem, options, count);
  const Progress bounds = progress_within(result.range());
  Answer answer{pieces_of(result.problem, result.packing), bounds.upper,
                result.status == Status::kProven, method_of(result.certificate.kind)};
  answer.lower = bounds.lower;
  answer.seeks_fewest = result.problem.model.seeks_fewest();
  answer.impossible = result.status == Status::kImpossible;
  if (count && result.count) {
    answer.packings = result.count->packings;
    answer.up_to_symmetry = result.count->up_to_symmetry;
  }
  if (!options.directory.empty())
    answer.directory = board_directory(options.directory, result.problem);
  return answer;
}

}  // namespace

Answer solve(const Problem& problem, const Options& options) {
  return answer_to(problem, options, false);
}
Answer count(const Problem& problem, const Options& options) {
  return answer_to(problem, options, true);
}

struct Catalogue::Data {
  Problem problem;
  dominomax::Catalogue catalogue;
};

std::optional<Catalogue> Catalogue::of(const Problem& problem, const Options& options) {
  Call call(options);
  const Result result = result_of(call, problem, options, false);
  if (!is_settled(result.status)) return std::nullopt;
  WorkerSettings settings = call.settings();
  settings.scratch =
      options.directory.empty() ? for_caller(temporary_directory) : Path(options.directory);
  auto made = make_catalogue(result, settings, numbering(call));
  call.rethrow();
  if (!made) return std::nullopt;
  return Catalogue(std::make_shared<const Data>(Data{problem, std::move(*made)}));
}

std::string Catalogue::size() const { return data_->catalogue.size().str(); }

Packing Catalogue::at(const std::string& number) const {
  const std::optional<Big> parsed = parse_big(number);
  if (!parsed || *parsed >= data_->catalogue.size())
    throw std::invalid_argument("a packing's number is from 0, and below " + size());
  return pieces_of(data_->problem.data().problem, data_->catalogue.at(*parsed));
}

std::function<Packing()> Catalogue::sampler(std::uint64_t seed) const {
  if (data_->catalogue.size() == 0)
    throw std::invalid_argument("no packing keeps this rule, so there is none to draw");
  return [data = data_, sampler = Sampler(data_->catalogue.size(), seed)]() mutable {
    return pieces_of(data->problem.data().problem, data->catalogue.at(sampler.draw()));
  };
}

std::optional<Cover> Catalogue::cover(const Options& options) const {
  Call call(options);
  const auto made = make_cover(data_->catalogue, numbering(call));
  call.rethrow();
  if (!made) return std::nullopt;
  Picture picture = cover_map(data_->problem.data().problem, *made);
  picture.title = data_->problem.title();
  Cover cover{{}, to_svg(picture)};
  for (const std::vector<Big>& row : made->cells) {
    std::vector<std::string>& counts = cover.counts.emplace_back();
    for (const Big& each : row) counts.push_back(each.str());
  }
  return cover;
}

}  // namespace dominomax::pieces
