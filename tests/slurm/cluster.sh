#!/bin/bash
# cluster.sh DIR: a real Slurm of two nodes on this machine, which runs until its standard input
# closes. It prints "up" when it is ready. Clients need SLURM_CONF=DIR/slurm.conf.
# It needs root, and should run under tests/loopback.sh.
set -eu
dir=$1
host=$(hostname -s)
mkdir -p "$dir"/{state,spool,tmp/n1,tmp/n2}
chmod 755 "$dir"
(umask 077 && head -c 128 /dev/urandom >"$dir/munge.key")
touch "$dir/plugstack.conf"
export SLURM_CONF=$dir/slurm.conf
cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=16817
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
# A requeued job waits until its old credential has expired.
AuthInfo=socket=$dir/munge.socket,cred_expire=5
SchedulerParameters=sched_interval=1,batch_sched_delay=0
StateSaveLocation=$dir/state
SlurmdSpoolDir=$dir/spool/%n
SlurmctldPidFile=$dir/slurmctld.pid
SlurmdPidFile=$dir/%n.pid
PlugStackConfig=$dir/plugstack.conf
TmpFS=$dir/tmp/%n
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_Core
ReturnToService=2
KillWait=5
NodeName=DEFAULT CPUs=2 Sockets=1 CoresPerSocket=2 ThreadsPerCore=1 RealMemory=2000
NodeName=n1 NodeHostname=$host NodeAddr=127.0.0.1 Port=16818
NodeName=n2 NodeHostname=$host NodeAddr=127.0.0.1 Port=16819
PartitionName=p Nodes=n1,n2 Default=YES MaxTime=20 State=UP
END

daemons=()
start() {
  "$@" </dev/null >>"$dir/daemons.log" 2>&1 &
  daemons+=($!)
}
# until_true COMMAND...: tries for about twenty seconds.
until_true() {
  for _ in {1..100}; do
    "$@" && return
    sleep 0.2
  done
  return 1
}
no_jobs() { [[ -z $(timeout 2 squeue -h) ]]; }
both_idle() { [[ $(timeout 2 sinfo -h -N -t idle -o %T | grep -cx idle) == 2 ]]; }
stop() {
  if timeout 3 scancel -p p; then until_true no_jobs || true; fi
  kill "${daemons[@]}" || true
  wait
}
trap stop EXIT

start munged --foreground --force --socket="$dir/munge.socket" --key-file="$dir/munge.key" \
  --pid-file="$dir/munged.pid" --seed-file="$dir/munge.seed"
until_true test -S "$dir/munge.socket"
start slurmctld -D -c
start slurmd -D -c -N n1
start slurmd -D -c -N n2
until_true both_idle
echo up
cat >/dev/null
