# shellcheck shell=sh
# Counts the CPUs that this job may use, which on a cluster are few of the node's. Sourced by the
# launcher.

# Succeeds for a positive decimal number that the shell's arithmetic can hold.
is_count() {
  case $1 in
    '' | 0* | *[!0-9]* | ????????????????*) return 1 ;;
  esac
}

# Lowers cpus to the argument, if that is a count.
limit_cpus() {
  if is_count "$1" && [ "$1" -lt "$cpus" ]; then cpus=$1; fi
}

# Usage: limit_cpus_by_quota MOUNT GROUP
# The quota of a control group binds all groups below it, so each ancestor counts.
limit_cpus_by_quota() {
  group=${2%/}
  while :; do
    quota='' period=''
    if [ -r "$1$group/cpu.max" ]; then
      read -r quota period <"$1$group/cpu.max" || true
    elif [ -r "$1$group/cpu.cfs_quota_us" ]; then
      read -r quota <"$1$group/cpu.cfs_quota_us" || true
      read -r period <"$1$group/cpu.cfs_period_us" || true
    fi
    if is_count "$quota" && is_count "$period"; then limit_cpus $(((quota + period - 1) / period)); fi
    case $group in
      */*) group=${group%/*} ;;
      *) return 0 ;;
    esac
  done
}

# Usage: count_cpus ROOT ARGUMENT...
# Sets cpus to the least of the affinity mask, the control groups' quotas, Slurm's grant and
# --threads among the arguments. /proc and /sys are looked for under ROOT.
count_cpus() {
  root=$1
  shift
  # nproc reads the affinity mask, but would obey OpenMP's variables. macOS has getconf only.
  cpus=$(OMP_NUM_THREADS='' OMP_THREAD_LIMIT='' exec nproc 2>/dev/null) ||
    cpus=$(getconf _NPROCESSORS_ONLN 2>/dev/null) || true
  is_count "$cpus" || cpus=4

  if [ -r "$root/proc/self/cgroup" ]; then
    while IFS=: read -r _ controllers path; do
      case ,$controllers, in
        ,,) limit_cpus_by_quota "$root/sys/fs/cgroup" "$path" ;;
        *,cpu,*) limit_cpus_by_quota "$root/sys/fs/cgroup/cpu" "$path" ;;
      esac
    done <"$root/proc/self/cgroup"
  fi

  limit_cpus "${SLURM_CPUS_PER_TASK:-}"
  limit_cpus "${SLURM_CPUS_ON_NODE:-}"

  previous=
  for argument in "$@"; do
    case $previous:$argument in
      --threads:*) limit_cpus "$argument" ;;
      *:--threads=*) limit_cpus "${argument#--threads=}" ;;
    esac
    previous=$argument
  done
}
