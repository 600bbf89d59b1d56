#pragma once

#include <array>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>

#include "search/team/team.hpp"

namespace dominomax::test {

/// A team whose members are threads. tests/system has the real one, of MPI ranks.
class ThreadTeam : public Team {
 public:
  /// Runs `work` on each of `size` members. Returns how many letters were never read.
  static std::size_t run(int size, const std::function<void(Team&)>& work, bool is_slow = false) {
    Desk desk{{}, std::vector<Trays>(size), is_slow};
    std::vector<std::jthread> members;
    members.reserve(size);
    for (int member = 0; member < size; ++member) {
      members.emplace_back([&, member] {
        ThreadTeam team(desk, member);
        work(team);
      });
    }
    members.clear();
    std::size_t unread = 0;
    for (const Trays& trays : desk.trays) unread += trays[0].size() + trays[1].size();
    return unread;
  }

  [[nodiscard]] int member() const override { return member_; }
  [[nodiscard]] int size() const override { return static_cast<int>(desk_->trays.size()); }
  [[nodiscard]] bool is_slow() const override { return desk_->is_slow; }

 protected:
  void post(int to, int tag, Words&& words) override {
    const Letter letter{member_, std::move(words)};
    const std::scoped_lock lock(desk_->mutex);
    for (int other = 0; other < size(); ++other) {
      if (to == kToAllOthers ? other != member_ : other == to)
        desk_->trays[other].at(tag).push_back(letter);
    }
  }

  std::optional<Letter> collect(int tag) override {
    const std::scoped_lock lock(desk_->mutex);
    std::deque<Letter>& tray = desk_->trays[member_].at(tag);
    if (tray.empty()) return std::nullopt;
    Letter letter = std::move(tray.front());
    tray.pop_front();
    return letter;
  }

 private:
  using Trays = std::array<std::deque<Letter>, 2>;
  struct Desk {
    std::mutex mutex;
    std::vector<Trays> trays;
    bool is_slow;
  };

  ThreadTeam(Desk& desk, int member) : desk_(&desk), member_(member) {}

  Desk* desk_;
  int member_;
};

}  // namespace dominomax::test
