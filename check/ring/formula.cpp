#include "check/ring/formula.hpp"

#include <algorithm>
#include <numeric>

#include "check/ring/ring.hpp"

// "Formulas", in docs/certificates.md.
namespace check {
namespace {

constexpr Int kLongestPeriod = 200'000;

/// That the best worth is at least, or at most, a polynomial at some sizes.
struct Statement {
  int from;
  int period;
  std::optional<Polynomial> worth;

  explicit Statement(const Json& entry)
      : from(static_cast<int>(integer(entry.at("from"), 1, kMaxLength, "a size"))),
        period(static_cast<int>(integer(entry.at("period"), 0, kMaxLength, "a period"))),
        worth(Polynomial::from(entry.at("worth"))) {}

  [[nodiscard]] bool speaks_of(Int n) const {
    return n == from || (period > 0 && n > from && (n - from) % period == 0);
  }
  [[nodiscard]] bool is(std::optional<Int> value) const {
    return value ? worth && (*worth)(from) == *value : !worth;
  }
};

/// The packing that a pump gives at each size.
class Pump {
 public:
  Pump(const Family& family, const Json& entry, int period) : family_(&family) {
    const Frame frame =
        family.frame(static_cast<int>(integer(entry.at("size"), 1, kMaxLength, "a size")));
    step_ = period > 0 ? family.step(period) : 0;
    for (int side = 0; period > 0 && side < frame.sides(); ++side)
      starts_.push_back(
          static_cast<int>(integer(entry.at("starts").at(side), 0, kMaxLength, "a depth")));
    for (const auto& [corner, form] : spots_from(entry.at("pieces"), family.sample()))
      forms_[folded(frame, corner)].insert(form);
  }

  [[nodiscard]] Int worth_at(int n) const {
    const Rule rule = family_->rule(n);
    const Frame frame = family_->frame(n);
    std::vector<Rule::Spot> spots;
    for (int place = 0; place < frame.rows * frame.cols; ++place) {
      const Cell corner{place / frame.cols, place % frame.cols};
      if (const auto found = forms_.find(folded(frame, corner)); found != forms_.end()) {
        for (const int form : found->second) spots.push_back({corner, form});
      }
    }
    return worth_of_spots(rule, spots);
  }

  /// Whether a larger board has no neighbourhood that this one lacks.
  [[nodiscard]] bool shows_all(int n) const {
    const Frame frame = family_->frame(n);
    std::vector<int> rest = starts_;
    int needed = 0;
    for (int summand = 0; summand < (frame.sides() == 3 ? 3 : 2); ++summand) {
      const auto deepest = std::ranges::max_element(rest);
      needed += *deepest + family_->reach() + step_;
      rest.erase(deepest);
    }
    return frame.length() >= needed;
  }

 private:
  [[nodiscard]] std::array<int, 4> folded(const Frame& frame, Cell place) const {
    std::array<int, 4> depths = frame.depths(place);
    for (std::size_t side = 0; side < starts_.size(); ++side)
      depths[side] -= std::max(0, depths[side] - starts_[side]) / step_ * step_;
    return depths;
  }

  const Family* family_;
  int step_;
  std::vector<int> starts_;
  std::map<std::array<int, 4>, std::set<int>> forms_;
};

Statement verify_pump(const Family& family, const Json& entry) {
  const Statement statement(entry);
  const Pump pump(family, entry, statement.period);
  // Once it shows all, its worth is a quadratic, so three sizes decide.
  for (int n = statement.from, left = statement.period > 0 ? 3 : 1; left > 0;
       n += statement.period) {
    require(statement.worth && (*statement.worth)(n) == pump.worth_at(n),
            "it has another worth than is stated");
    if (statement.period == 0 || pump.shows_all(n)) --left;
  }
  return statement;
}

Statement verify_bound(Sweeper& sweeper, const Family& family, const Json& entry) {
  const Statement statement(entry);
  const auto [from, period, worth] = statement;
  require(period > 0 ? worth == ring_bound_for_all(sweeper, family, from, period, entry.at("ring"))
                     : statement.is(ring_bound(sweeper, family.rule(from), family.cliques(),
                                               family.frame(from), entry.at("ring"))),
          "its ring proves another bound than is stated");
  return statement;
}

Statement verify_term(const Json& file, const Family& family, const Json& entry,
                      const VerifyResult& verify_result) {
  const Statement statement(entry);
  const Json result = with_rule(verify_result(entry.at("file")));
  require(statement.period == 0 && result.at("board") == family.board(statement.from) &&
              result.at("shape") != "custom" && result["rule"] == file["rule"],
          "its result is for another problem");
  const Json& optimum = result.at("lower");
  require(
      optimum == result.at("upper") &&
          statement.is(optimum.is_null() ? std::nullopt
                                         : std::optional((family.sample().seeks_fewest ? -1 : 1) *
                                                         optimum.get<Int>())),
      "its result proves another optimum than is stated");
  return statement;
}

/// Past the start of every statement, all repeat with their common period. So one such stretch of
/// sizes, at which the polynomials differ only by constants, stands for all that follow.
void verify_formula(const Json& file, Int sign, const std::vector<Statement>& lower,
                    const std::vector<Statement>& upper) {
  const Int from = integer(file.at("from"), 1, kMaxLength, "the first size");
  const Int period = integer(file.at("period"), 1, kLongestPeriod, "the period");
  require(std::ssize(list(file.at("classes"), "classes")) == period,
          "there is not one class for each residue");
  Int start = from;
  Int common = period;
  for (const std::vector<Statement>* some : {&lower, &upper}) {
    for (const Statement& statement : *some) {
      start = std::max<Int>(start, statement.from + (statement.period == 0 ? 1 : 0));
      common = std::lcm(common, std::max(1, statement.period));
      within_limit(common <= kLongestPeriod, "the periods have too large a common multiple");
    }
  }
  for (Int n = from; n < start + common; ++n) {
    std::optional<Polynomial> claim = Polynomial::from(file["classes"][n % period]);
    for (int i = 0; claim && i < 3; ++i) claim->c[i] *= sign;
    const auto is_within = [&](const Statement& statement, int less_than) {
      if (!statement.speaks_of(n) || !claim || !statement.worth)
        return statement.speaks_of(n) && !claim && !statement.worth;
      const Ratio above = (*statement.worth)(n) - (*claim)(n);
      return (less_than == 0 ? above == 0 : above >= 0 && above < less_than) &&
             (n < start ||
              (statement.worth->c[1] == claim->c[1] && statement.worth->c[2] == claim->c[2]));
    };
    within_context("at n = " + std::to_string(n), [&] {
      require(!claim || std::ranges::any_of(
                            lower, [&](const Statement& each) { return is_within(each, 0); }),
              "no packing meets the formula");
      require(std::ranges::any_of(upper, [&](const Statement& each) { return is_within(each, 1); }),
              "no bound meets the formula");
    });
  }
}

std::string classes_in_words(const Json& classes) {
  constexpr std::size_t kMostShown = 12;
  if (classes.size() > kMostShown)
    return "as its " + std::to_string(classes.size()) + " classes say";
  std::string text;
  for (const Json& each : classes) {
    const auto part = [&](int power) { return each[power].get<std::string>(); };
    text += (text.empty() ? "" : "; ") +
            (each.is_null() ? "impossible" : part(0) + ", " + part(1) + ", " + part(2));
  }
  return "c0 + c1 N + c2 N^2, where by N mod " + std::to_string(classes.size()) + " those are " +
         text;
}

}  // namespace

std::string establish_formula(const Json& file, const VerifyResult& verify_result,
                              const Options& options) {
  require_format(file, "dominomax-formula", 1);
  const Family family(file);
  Sweeper sweeper(options.memory);
  std::vector<Statement> lower;
  std::vector<Statement> upper;
  const auto for_each_of = [&](const std::string& field, const auto& verify) {
    for (const Json& entry : list(file.at(field), field.c_str())) {
      const std::string where = "the " + field + ", from n = " + entry.at("from").dump();
      options.progress(where);
      within_context(where, [&] { verify(entry); });
    }
  };
  for_each_of("pumps", [&](const Json& entry) { lower.push_back(verify_pump(family, entry)); });
  for_each_of("bounds",
              [&](const Json& entry) { upper.push_back(verify_bound(sweeper, family, entry)); });
  for_each_of("terms", [&](const Json& entry) {
    upper.push_back(lower.emplace_back(verify_term(file, family, entry, verify_result)));
  });
  if (file.at("status") != "proven") {
    require(file["status"] == "conjecture" || file["status"] == "open", "the status is unknown");
    return "open: " + family.title() +
           " has the packings and the bounds that are stated; its formula is not settled";
  }
  const bool seeks_fewest = family.sample().seeks_fewest;
  verify_formula(file, seeks_fewest ? -1 : 1, lower, upper);
  return "proven: " + family.title() + ": for every N from " + file["from"].dump() + " on, the " +
         (seeks_fewest ? "fewest" : "most") + " is " + classes_in_words(file["classes"]);
}

}  // namespace check
