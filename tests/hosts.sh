#!/bin/bash
# hosts.sh COUNT DELAY_MS COMMAND...: runs a command beside the test hosts host1 to hostCOUNT. Each
# has a name and a network of its own, and all share the files. Nothing reaches beyond them, and
# nothing outlives the command.
#
# Inside, `on-hosts N PROGRAM...` starts one rank on each of the first N hosts, and
# `ip link set hostK down` cuts one off in silence. DELAY_MS, a whole number, is added each way
# between neighbouring hosts.
# It needs root and iproute2, and for a delay vde-switch and vde-wirefilter.
set -eu
export PATH=$PATH:/usr/sbin:/sbin
if [[ $2 != 0 ]] && ! hash vde_switch wirefilter; then
  echo 'hosts.sh: a delay needs the packages vde-switch and vde-wirefilter' >&2
  exit 2
fi
if [[ -z ${TEST_HOSTS:-} ]]; then
  TEST_HOSTS=$1 exec unshare --net --mount --pid --mount-proc --fork --kill-child "$0" "$@"
fi
delay=$2
shift 2
subnet=10.93.0
home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT

# The kernel may lack netem, so a delay is a detour through two taps and a program between them.
# That program knows only whole milliseconds, so the odd hosts take the larger half.
# Prints the bridge that the host should join.
slow_bridge() {
  local k=$1
  ip link add "slow$k" up type bridge
  ip tuntap add "near$k" mode tap && ip link set "near$k" master "slow$k" up
  ip tuntap add "far$k" mode tap && ip link set "far$k" master switch up
  {
    vde_switch --daemon --hub --tap "near$k" --sock "$home/hub$k"
    sleep infinity | wirefilter -v "$home/hub$k:tap://far$k" -d "$(((delay + k % 2) / 2))" &
  } </dev/null >/dev/null 2>&1
  echo "slow$k"
}

add_host() {
  local k=$1 bridge=switch
  [[ $delay == 0 ]] || bridge=$(slow_bridge "$k")
  echo "$subnet.$k host$k" >>"$home/names"
  ip netns add "host$k"
  ip link add "host$k" up master "$bridge" type veth peer name wire netns "host$k"
  ip -netns "host$k" -batch - <<END
link set lo up
link set wire up
address add $subnet.$k/24 dev wire
END
}

mkdir -p /run/netns && mount -t tmpfs hosts /run/netns
ip link set lo up
ip link add switch up type bridge
ip address add "$subnet.250/24" dev switch
cp /etc/hosts "$home/names"
for ((k = 1; k <= TEST_HOSTS; ++k)); do add_host "$k"; done
mount --bind "$home/names" /etc/hosts

# mpirun calls this in place of ssh.
cat >"$home/login" <<'END'
#!/bin/bash
exec ip netns exec "$1" unshare --uts bash -c "hostname $1 && ${*:2}"
END
cat >"$home/on-hosts" <<'END'
#!/bin/bash
exec mpirun --host "$(seq --separator=, --format='host%g' "$1")" --bind-to none "${@:2}"
END
chmod +x "$home/login" "$home/on-hosts"

export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 HWLOC_COMPONENTS=-gl,-opencl
export OMPI_MCA_plm_rsh_agent=$home/login OMPI_MCA_plm_rsh_no_tree_spawn=1
# Open MPI names its files by host and process id, and two sets of test hosts have the same.
export OMPI_MCA_orte_tmpdir_base=$home
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,tcp OMPI_MCA_mpi_yield_when_idle=1
export OMPI_MCA_oob_tcp_if_include=$subnet.0/24 OMPI_MCA_btl_tcp_if_include=$subnet.0/24
PATH=$home:$PATH "$@"
