#pragma once

#include <algorithm>
#include <barrier>
#include <functional>
#include <thread>

#include "search/sweep/team.hpp"

namespace dominomax::test {

/// A team whose members are threads. tests/system has the real one, of MPI ranks.
class ThreadTeam : public Team {
 public:
  /// Runs `work` on each of `size` members.
  static void run(int size, const std::function<void(Team&)>& work) {
    Desk desk{std::barrier(size), std::vector<Offer>(size)};
    std::vector<std::jthread> members;
    members.reserve(size);
    for (int member = 0; member < size; ++member) {
      members.emplace_back([&, member] {
        ThreadTeam team(desk, member);
        work(team);
      });
    }
  }

  [[nodiscard]] int member() const override { return member_; }
  [[nodiscard]] int size() const override { return static_cast<int>(desk_->offers.size()); }

 protected:
  Counts swap(const Counts& values) override {
    Counts theirs(size());
    deal(values, Counts(size(), 1), theirs.data(), {});
    return theirs;
  }
  void deal(std::span<const Word> out, const Counts& counts, Word* in,
            const Counts& /*in_counts*/) override {
    Offer offer;
    for (const Word count : counts) {
      offer.push_back(out.first(count));
      out = out.subspan(count);
    }
    trade(offer, in);
  }
  void share(std::span<const Word> out, Word* in, const Counts& /*in_counts*/) override {
    trade(Offer(size(), out), in);
  }

 private:
  using Offer = std::vector<std::span<const Word>>;
  struct Desk {
    std::barrier<> barrier;
    std::vector<Offer> offers;
  };

  ThreadTeam(Desk& desk, int member) : desk_(&desk), member_(member) {}

  void trade(const Offer& offer, Word* in) {
    desk_->offers[member_] = offer;
    desk_->barrier.arrive_and_wait();
    for (const Offer& theirs : desk_->offers) in = std::ranges::copy(theirs[member_], in).out;
    desk_->barrier.arrive_and_wait();
  }

  Desk* desk_;
  int member_;
};

}  // namespace dominomax::test
