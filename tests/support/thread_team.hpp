#pragma once

#include <array>
#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>

#include "search/team/team.hpp"

namespace dominomax::test {

/// A team whose members are threads. tests/system has the real one, of MPI ranks.
class ThreadTeam : public Team {
 public:
  struct Desk {
    std::mutex mutex;
    std::condition_variable bell;
    bool has_news = false;
    std::array<std::deque<Words>, kTags> trays;
  };

  /// Runs `work` on each of `size` members. Returns how many letters were never read.
  template <class Member = ThreadTeam, class Work>
  static std::size_t run(int size, const Work& work, bool is_slow = false) {
    std::vector<Desk> desks(size);
    std::vector<std::jthread> members;
    members.reserve(size);
    for (int member = 0; member < size; ++member) {
      members.emplace_back([&, member] {
        Member team(desks, member, is_slow);
        work(team);
      });
    }
    members.clear();
    std::size_t unread = 0;
    for (const Desk& desk : desks) {
      for (const std::deque<Words>& tray : desk.trays) unread += tray.size();
    }
    return unread;
  }

  ThreadTeam(std::span<Desk> desks, int member, bool is_slow)
      : Team(member, static_cast<int>(desks.size())), desks_(desks), is_slow_(is_slow) {}

  [[nodiscard]] bool is_slow() const override { return is_slow_; }

 protected:
  void post(std::span<const int> to, int tag, Words&& words) override {
    const Words letter = std::move(words);
    for (const int other : to) {
      Words copy;
      append(copy, letter);
      Desk& desk = desks_[other];
      const std::scoped_lock lock(desk.mutex);
      desk.trays.at(tag).push_back(std::move(copy));
      if (letter.back() == kParcel) continue;
      desk.has_news = true;
      desk.bell.notify_one();
    }
  }

  std::optional<Words> collect(int tag) override {
    Desk& desk = desks_[member()];
    const std::scoped_lock lock(desk.mutex);
    std::deque<Words>& tray = desk.trays.at(tag);
    if (tray.empty()) return std::nullopt;
    Words letter = std::move(tray.front());
    tray.pop_front();
    return letter;
  }

  void idle(double /*quiet*/) override {
    Desk& desk = desks_[member()];
    std::unique_lock lock(desk.mutex);
    desk.bell.wait(lock, [&] { return std::exchange(desk.has_news, false); });
  }

 private:
  std::span<Desk> desks_;
  bool is_slow_;
};

}  // namespace dominomax::test
