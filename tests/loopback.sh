#!/bin/bash
# loopback.sh COMMAND...: runs a command with Open MPI kept to this machine. Open MPI listens on
# every interface whatever it is told, so where we may, the command gets a network of its own.
set -eu
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 HWLOC_COMPONENTS=-gl,-opencl
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader,tcp
export OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_btl_tcp_if_include=127.0.0.0/8
export PATH=$PATH:/usr/sbin:/sbin
if unshare --net ip link set lo up 2>/dev/null; then
  # The resolver ignores 127.0.0.1 when it asks whether the machine has IPv4.
  OWN_NETWORK=1 exec unshare --net \
    sh -c 'ip link set lo up && ip addr add 127.0.0.2/8 dev lo && exec "$@"' sh "$@"
fi
exec "$@"
