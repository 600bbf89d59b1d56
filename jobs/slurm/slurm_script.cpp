#include "jobs/slurm/slurm_script.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "common/escape.hpp"

namespace dominomax {
namespace {

constexpr std::string_view kBody = R"sh(
# The partition, or a flag to sbatch, may have set an earlier end.
end=$(SLURM_TIME_FORMAT=%s "$scontrol" show job "$SLURM_JOB_ID" | sed -n 's/.* EndTime=\([0-9]*\) .*/\1/p')
left=$((${end:-0} - $(date +%s) - margin))
if [ "$left" -gt 0 ] && [ "$left" -lt "$time_limit" ]; then time_limit=$left; fi

# The warning signal goes to this shell alone, which passes it on. srun would turn SIGTERM into
# SIGKILL, so that too is passed on as SIGUSR1.
solver=
interrupted=
terminated=
# shellcheck disable=SC2317 # The traps call it.
pass_on() {
  interrupted=yes
  [ -z "$solver" ] || kill -USR1 "$solver" 2>/dev/null
}
trap pass_on USR1
trap 'terminated=yes; pass_on' TERM

# Some Slurm versions do not pass --cpus-per-task on to srun. The solver keeps its own deadline,
# in case the warning signal never comes.
"$srun" --mpi="$mpi" --kill-on-bad-exit=1 --ntasks="$ranks" --cpus-per-task="$cpus_per_rank" \
  "${command[@]}" --time-limit "${time_limit}s" &
solver=$!
echo "Job $SLURM_JOB_ID runs for at most $time_limit s."
# A signal ends `wait` early.
while
  interrupted=
  wait "$solver"
  status=$?
  [ -n "$interrupted" ] && [ "$status" -gt 128 ]
do :; done

# 75 is "saved, with work left". Above 128, a rank was killed, and the last checkpoint stands.
if [ "$status" -ne 75 ] && [ "$status" -le 128 ]; then exit "$status"; fi

restarts=${SLURM_RESTART_COUNT:-0}
if [ -n "$terminated" ]; then
  echo "Slurm ended the job. Unless it is requeued, submit it again to resume."
elif [ "$restarts" -ge "$max_restarts" ]; then
  echo "Work is left after $restarts restarts. Submit the job again to resume."
elif "$scontrol" requeue "$SLURM_JOB_ID"; then
  echo "Requeued, for restart $((restarts + 1)) of at most $max_restarts."
else
  echo "The requeue failed. The work is saved: submit the job again to resume."
fi
exit 75
)sh";

/// Slurm may send the warning a minute early, which would eat a short job whole.
constexpr int kLeastWallForWarning = 600;
constexpr int kYear = 365 * 86400;

std::string directives(const SlurmJob& job, int margin) {
  std::string text;
  const auto add = [&](const std::string& directive) {
    text += fmt::format("#SBATCH --{}\n", directive);
  };
  add("job-name=dominomax");
  add(fmt::format("nodes={}", job.nodes));
  if (job.ranks_per_node || job.cpus_per_rank) {
    add(fmt::format("ntasks-per-node={}", job.ranks_per_node.value_or(1)));
    add(fmt::format("cpus-per-task={}", job.cpus_per_rank.value_or(1)));
  } else {
    add("exclusive");
  }
  if (job.wall_seconds) {
    const int minutes = *job.wall_seconds / 60;
    const std::string days = minutes >= 1440 ? fmt::format("{}-", minutes / 1440) : "";
    add(fmt::format("time={}{:02}:{:02}:00", days, minutes / 60 % 24, minutes % 60));
  }
  if (job.partition) add(fmt::format("partition={}", *job.partition));
  if (job.account) add(fmt::format("account={}", *job.account));
  add(fmt::format("output={}", kJobLog));
  add("open-mode=append");
  add("requeue");
  if (job.wall_seconds.value_or(kLeastWallForWarning) >= kLeastWallForWarning)
    add(fmt::format("signal=B:USR1@{}", margin));
  return text;
}

}  // namespace

std::string slurm_script(const SlurmJob& job) {
  const int margin = std::clamp(job.wall_seconds.value_or(kLeastWallForWarning) / 20, 15, 120);
  const double usable = job.wall_seconds.value_or(kYear) - margin;
  std::string text = fmt::format("#!/bin/bash\n{}\n", directives(job, margin));
  for (const std::string& module : job.modules)
    text += fmt::format("module load {} || exit 1\n", escape_shell(module));

  std::string command;
  for (const std::string& word : job.command)
    command.append(command.empty() ? "" : " ").append(escape_shell(word));
  const bool whole_nodes = !job.ranks_per_node && !job.cpus_per_rank;
  text += fmt::format(
      "command=({})\ntime_limit={:.0f}\nmargin={}\nmax_restarts={}\n"
      "ranks=$((SLURM_JOB_NUM_NODES * {}))\ncpus_per_rank={}\nmpi={}\nsrun={}\nscontrol={}\n",
      command, std::ceil(std::min(usable, job.time_limit.value_or(usable))), margin,
      job.max_restarts,
      whole_nodes ? "SLURM_CPUS_ON_NODE" : std::to_string(job.ranks_per_node.value_or(1)),
      job.cpus_per_rank.value_or(1), escape_shell(job.mpi), escape_shell(job.srun),
      escape_shell(job.scontrol));
  return text.append(kBody);
}

}  // namespace dominomax
