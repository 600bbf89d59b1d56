#include "partition/roster.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "common/text.hpp"

namespace dominomax {
namespace {

std::mt19937_64 fresh_generator() {
  std::random_device device;
  std::seed_seq seed{device(), device(), device(), device()};
  return std::mt19937_64(seed);
}

}  // namespace

Roster::Roster(Post& post) : post_(&post), ranks_(post.ranks()), ids_(fresh_generator()) {}

bool Roster::greet(int rank, const Hello& hello) {
  ranks_[rank].hello = hello;
  idle_.push_back(rank);
  return ++greeted_ == ranks_.size();
}

void Roster::describe(Observer& observer) const {
  int threads = 0;
  for (const Rank& each : ranks_) threads += each.hello.threads;
  observer.note(fmt::format("ranks: {}; threads: {}; rank 0 has {} on {}", ranks_.size(), threads,
                            counted(ranks_[0].hello.threads, "thread"),
                            counted(ranks_[0].hello.cpus, "CPU")));
  const auto crowded = std::ranges::find_if(
      ranks_, [](const Rank& each) { return each.hello.threads > each.hello.cpus; });
  if (crowded == ranks_.end()) return;
  observer.warn(fmt::format(
      "rank {0} has {1} threads but may use only {2}. Use mpirun --bind-to none, srun "
      "--cpus-per-task={1}, or fewer --threads",
      crowded - ranks_.begin(), crowded->hello.threads, counted(crowded->hello.cpus, "CPU")));
}

void Roster::enlist(Held& held, std::size_t count) {
  for (; count > 0 && !idle_.empty(); --count, idle_.pop_front())
    held.ranks.push_back(idle_.front());
}

void Roster::send(Held held, const Pricing& pricing) {
  const std::uint64_t id = ids_();
  for (const int rank : held.ranks) {
    ranks_[rank].lease = id;
    ranks_[rank].heartbeat = {};
    post_->send(rank, Lease{id, held.ranks, pricing, held.assignment.task});
  }
  leases_.emplace(id, std::move(held));
}

void Roster::recall(std::uint64_t lease, bool save) {
  Held& held = leases_.at(lease);
  if (std::exchange(held.recalled, true)) return;
  for (const int rank : held.ranks) post_->send(rank, Recall{lease, save});
}

void Roster::regroup(std::uint64_t lease) {
  Held& held = leases_.at(lease);
  if (!std::exchange(held.regrouping, true)) post_->send(held.ranks.front(), Regroup{lease});
}

bool Roster::hear(int rank, const Heartbeat& heartbeat) {
  ranks_[rank].heartbeat = heartbeat;
  return !leases_.at(ranks_[rank].lease).assignment.spare;
}

Heartbeat Roster::heartbeat(const Held& held) const {
  Heartbeat sum = ranks_[held.ranks.front()].heartbeat;
  for (const int rank : std::span(held.ranks).subspan(1))
    sum.states += ranks_[rank].heartbeat.states;
  return sum;
}

std::optional<Held> Roster::take(int rank, Report report) {
  const auto entry = leases_.find(ranks_[rank].lease);
  Held& held = entry->second;
  if (report.outcome == Report::Outcome::kFailed)
    report.error = fmt::format("rank {}: {}", rank, report.error);
  if (held.report) {
    held.report->join(std::move(report));
  } else {
    held.report = std::move(report);
  }
  if (++held.answers < held.ranks.size()) return std::nullopt;
  for (const int member : held.ranks) {
    idle_.push_back(member);
    ranks_[member].since_report = {};
  }
  return std::move(leases_.extract(entry).mapped());
}

}  // namespace dominomax
