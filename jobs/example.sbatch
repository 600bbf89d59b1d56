#!/bin/bash
# A job to edit by hand. `dominomax submit … --dry-run` prints one with your own values.
# Submit it with `sbatch example.sbatch`. Submitting it again resumes.
#SBATCH --job-name=dominomax
#SBATCH --nodes=8
#SBATCH --ntasks-per-node=16
#SBATCH --cpus-per-task=2
#SBATCH --time=12:00:00
#SBATCH --output=slurm.log
# Without this, each restart would wipe the log.
#SBATCH --open-mode=append
#SBATCH --requeue
# A warning to the shell, two minutes before the wall time.
#SBATCH --signal=B:USR1@120

# Load the modules that dominomax was built with, such as: module load gcc openmpi boost tbb

# All nodes must see the directory.
command=(dominomax solve 64..66 --threads 2 --dir "$SLURM_SUBMIT_DIR/dominomax-runs")
# In seconds: the most for each start, and how long before the wall time to save.
time_limit=43080
margin=120
max_restarts=50
# These two must agree with the #SBATCH lines.
ranks=$((SLURM_JOB_NUM_NODES * 16))
cpus_per_rank=2
# `srun --mpi=list` shows what your site has.
mpi=pmix
# Give full paths if these are not on the compute nodes' PATH.
srun=srun
scontrol=scontrol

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
