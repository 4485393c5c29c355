#!/bin/bash
# Runs studies on a one-node Slurm of its own, on loopback and in a temporary folder. Usage: slurm_test.sh SURVOPT
set -euo pipefail
survopt=$(realpath "$1")
PATH=$PATH:/usr/sbin
# A cluster that the caller works with must play no part.
unset "${!SLURM_@}" "${!SBATCH_@}" "${!SQUEUE_@}" "${!SCANCEL_@}"

source "$(dirname "${BASH_SOURCE[0]}")/../../support/skip.sh"
fail() {
  echo "failed: $1"
  tail -n 20 ./*.log ./*/slurm/tasks.log
  exit 1
}
# Tries a command for up to a minute.
await() {
  local end=$((SECONDS + 60))
  until "$@"; do
    ((SECONDS < end)) || return 1
    sleep 0.2
  done
}

for tool in slurmctld slurmd sbatch squeue sinfo scancel scontrol; do
  command -v $tool >/dev/null || skip "$tool is not installed"
done
# The daemons take no passwords, and listen on the address of the host's name.
[[ $(getent ahostsv4 "$(uname -n)" | head -n 1) == 127.* ]] || skip "the host's name is not a loopback address"

work=$(mktemp -d)
cd "$work"
export SLURM_CONF=$work/slurm.conf
daemons=()
clean_up() {
  if ((${#daemons[@]} > 0)); then
    scancel --partition=test 2>/dev/null || true
    kill "${daemons[@]}" 2>/dev/null || true
    wait
  fi
  rm -rf "$work"
}
trap clean_up EXIT

mkdir state spool
port=$((20000 + RANDOM % 5000 * 2))
cat >slurm.conf <<END
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4 RealMemory=2000
PartitionName=test Nodes=localhost Default=YES State=UP
END
slurmctld -D >slurmctld.log 2>&1 &
daemons+=($!)
slurmd -D -N localhost >slurmd.log 2>&1 &
daemons+=($!)
node_is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }
await node_is_idle || skip "Slurm does not start here: $(tail -n 3 slurmctld.log slurmd.log)"
sbatch --quiet --output=/dev/null --wrap "touch '$work/probe'"
await test -e probe || skip "Slurm cannot run a job here: $(tail -n 3 slurmd.log)"

cat >study.yaml <<END
instances: {generate: random, nodes: 6, seed: [1, 2]}
memory_limit: 1G
runs: [{problem: spare, method: [ssr, ilp]}]
END
without_times() { cut -d, -f1-8,10- "$1/results.csv"; }
same_as_local() { diff <(without_times local) <(without_times "$1") || fail "$1 differs from the local study"; }
is_queued() { [[ -n $(squeue --noheader --states=PENDING) ]]; }
submissions() { grep -c _slurm_rpc_submit_batch_job slurmctld.log; }
"$survopt" study study.yaml --out local >local.log 2>&1

echo "an array gives the table of a local study, whatever the folder is called and squeue is told to hide"
odd="it's 100%j \$(odd)"
SQUEUE_STATES=FAILED SQUEUE_PARTITION=other "$survopt" study study.yaml --out "$odd" --slurm --jobs 3 >odd.log 2>&1 ||
  fail "the study on Slurm"
same_as_local "$odd"
[[ $(grep -l slurm_job "$odd"/runs/*.json | wc -l) == 4 ]] || fail "not every run was a Slurm job"

echo "after kill -9, the same command gathers the array and submits no other"
scontrol update PartitionName=test State=DOWN
"$survopt" study study.yaml --out killed --slurm >killed.log 2>&1 &
await is_queued || fail "nothing was submitted"
{ kill -9 $! && wait $!; } 2>/dev/null || true
before=$(submissions)
"$survopt" study study.yaml --out killed --slurm >resumed.log 2>&1 &
await grep -q "earlier command" resumed.log || fail "the array was not found again"
scontrol update PartitionName=test State=UP
wait $! || fail "the resumed study"
same_as_local killed
[[ $(submissions) == "$before" ]] || fail "a second array was submitted"

echo "cancelled tasks leave their runs to the next command"
scontrol update PartitionName=test State=DOWN
"$survopt" study study.yaml --out cancelled --slurm >cancelled.log 2>&1 &
await is_queued || fail "nothing was submitted"
scancel --partition=test
wait $! && fail "a cancelled study passed for finished"
grep -q "ended without 4 runs" cancelled.log || fail "the missing runs were not reported"
scontrol update PartitionName=test State=UP
"$survopt" study study.yaml --out cancelled --slurm >again.log 2>&1 || fail "the study after scancel"
same_as_local cancelled

echo "an array that sbatch did not confirm is found, and its tasks share the runs"
mkdir bin
printf '#!/bin/sh\n%s "$@" >/dev/null\necho "sbatch: error: Socket timed out on send/recv operation"\nexit 1\n' \
  "$(command -v sbatch)" >bin/sbatch
chmod +x bin/sbatch
scontrol update PartitionName=test State=DOWN
before=$(submissions)
PATH=$work/bin:$PATH "$survopt" study study.yaml --out late --slurm --max-tasks 2 >late.log 2>&1 &
await is_queued || fail "nothing was submitted"
is_confirmed() { ! grep -q unconfirmed late/slurm/submitted; }
await is_confirmed || fail "the array was not found"
[[ $(squeue --noheader --array | wc -l) == 2 ]] || fail "the array has not two tasks"
scontrol update PartitionName=test State=UP
wait $! || fail "the study after a time-out of sbatch"
same_as_local late
[[ $(submissions) == $((before + 1)) ]] || fail "a second array was submitted"

echo "a memory limit that no node has is no obstacle, and a refusal is an error"
sed 's/1G/1T/; s/\[ssr, ilp\]/raft/' study.yaml >roomy.yaml
"$survopt" study roomy.yaml --out roomy --slurm >roomy.log 2>&1 || fail "the study with a high memory limit"
code=0
SBATCH_PARTITION=none "$survopt" study study.yaml --out refused --slurm >refused.log 2>&1 || code=$?
[[ $code == 2 && ! -e refused/slurm/submitted ]] || fail "a refused array"
