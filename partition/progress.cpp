#include "partition/progress.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "common/text.hpp"

namespace dominomax {
namespace {

using Positions = std::map<int, int>;

/// A smaller layer on one rank is not worth a line.
constexpr std::uint64_t kLargeLayer = 1'000'000;

std::string activity_of(const Lease& lease, const Heartbeat& beat, const Positions& positions) {
  const Task& task = lease.task;
  if (const auto* peel = std::get_if<PeelRequest>(&task.request))
    return fmt::format("peeling, round {}, {:.0f}%", peel->peeling.rounds.size() + 1,
                       100 * beat.share);
  if (task.is<RingRequest>()) return "sweeping the border";
  if (task.is<SweepRequest>())
    return fmt::format("{:.0f}% {}", 100 * lease.goal->part->share_swept(task.target, positions),
                       lease.goal->counting() ? "counted" : "swept");
  if (task.is<CountRequest>() && lease.goal->count->all()) return "counting symmetric packings";
  if (task.is<PatchRequest>() || task.is<CountRequest>()) return "joining patches";
  return task.is<FindRequest>() ? "seeking packings" : "pricing";
}

}  // namespace

Progress progress_of(const Schedule& schedule, std::span<const Heartbeat> heartbeats) {
  Progress progress;
  // Each board shows the task that has come furthest, with the positions of that goal's units.
  std::map<std::size_t, const Lease*> shown;
  std::map<const Goal*, Positions> positions;
  for (const auto& [id, lease] : schedule.leases()) {
    const Lease*& best = shown[lease.board];
    if (best == nullptr || lease.task.request.index() > best->task.request.index()) best = &lease;
    for (const int rank : lease.ranks) {
      progress.states += heartbeats[rank].states;
      if (heartbeats[rank].states > 0)
        positions[lease.goal][lease.task.unit] = heartbeats[rank].position;
    }
  }
  for (const auto& [board, lease] : shown) {
    const Ledger& ledger = schedule.boards().at(board).ledger();
    progress.active.push_back(
        {ledger.problem().title(), ledger.problem().model.range(ledger.lower(), ledger.upper()),
         activity_of(*lease, heartbeats[lease->ranks.front()], positions[lease->goal])});
    if (lease->task.is<SweepRequest>())
      progress.active.back().share =
          lease->goal->part->share_swept(lease->task.target, positions[lease->goal]);
  }
  return progress;
}

void describe_ranks(std::span<const Hello> ranks, Observer& observer) {
  int threads = 0;
  for (const Hello& rank : ranks) threads += rank.threads;
  const std::string first =
      fmt::format("{} on {}", counted(ranks[0].threads, "thread"), counted(ranks[0].cpus, "CPU"));
  observer.note(ranks.size() == 1 ? first
                                  : fmt::format("ranks: {}; threads: {}; rank 0 has {}",
                                                ranks.size(), threads, first));
  const auto crowded =
      std::ranges::find_if(ranks, [](const Hello& rank) { return rank.threads > rank.cpus; });
  if (crowded == ranks.end()) return;
  if (ranks.size() == 1)
    return observer.advise(fmt::format(
        "it has {} threads but may use only {}. Use fewer --threads, or with mpirun --bind-to none",
        crowded->threads, counted(crowded->cpus, "CPU")));
  observer.advise(
      fmt::format("rank {0} has {1} threads but may use only {2}. Use mpirun --bind-to none, srun "
                  "--cpus-per-task={1}, or fewer --threads",
                  crowded - ranks.begin(), crowded->threads, counted(crowded->cpus, "CPU")));
}

void describe_costs(const Costs& costs, bool saves, Observer& observer) {
  const Costs::Peak& peak = costs.peak;
  if (peak.ranks > 1) {
    observer.note(fmt::format(
        "the largest layer had {} states on {} ranks, and the fullest held {:.2f} times the mean; "
        "{:.1f} bytes were sent for each state, in {:.2f} s and {:.2f} trips a stage",
        peak.states, peak.ranks,
        static_cast<double>(peak.fullest) * peak.ranks / static_cast<double>(peak.states),
        static_cast<double>(costs.bytes_sent) /
            static_cast<double>(std::max<std::int64_t>(1, costs.states)),
        costs.team_seconds,
        static_cast<double>(costs.trips) /
            static_cast<double>(std::max<std::int64_t>(1, costs.stages))));
  }
  if (peak.ranks == 1 && peak.states >= kLargeLayer)
    observer.note(fmt::format("the largest layer had {} states", peak.states));
  if (!saves || costs.seconds <= 1) return;
  observer.note(fmt::format("of {:.2f} s of work, checkpoints took {:.2f} s and proofs {:.2f} s",
                            costs.seconds, costs.state_file_seconds, costs.proof_seconds));
}

}  // namespace dominomax
