# shellcheck shell=sh
# Chooses the JVM's collector and memory flags. Sourced by the launcher, which defines fail and
# user_options.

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

# Usage: count_cpus ARGUMENT...
# Sets cpus to those that the heap is sized for; Java counts the workers itself. A container may
# have far fewer CPUs than it sees, so beyond 32 only Slurm is believed.
count_cpus() {
  cpus=${SLURM_CPUS_ON_NODE:-}
  is_count "$cpus" || cpus=32
  # nproc reads the affinity mask, but would obey OpenMP's variables. macOS has getconf only.
  limit_cpus "$(OMP_NUM_THREADS='' OMP_THREAD_LIMIT='' nproc 2>/dev/null || getconf _NPROCESSORS_ONLN 2>/dev/null)"
  limit_cpus "${SLURM_CPUS_PER_TASK:-}"
  previous=
  for argument in "$@"; do
    [ "$previous" != --threads ] || limit_cpus "$argument"
    case $argument in --threads=*) limit_cpus "${argument#*=}" ;; esac
    previous=$argument
  done
}

# Lowers memory to the argument, if that is a count.
limit_memory() {
  if is_count "$1" && [ "$1" -lt "${memory:-$(($1 + 1))}" ]; then memory=$1; fi
}

# Usage: limit_by_group MOUNT GROUP FILE
# Lowers memory to the limit of a control group and of each one above it.
limit_by_group() {
  group=${2%/}
  while :; do
    bytes=
    { read -r bytes <"$1$group/$3"; } 2>/dev/null || true
    if is_count "$bytes"; then limit_memory $((bytes / 1048576)); fi
    case $group in */*) group=${group%/*} ;; *) return 0 ;; esac
  done
}

# Usage: find_memory ROOT
# Sets memory to the megabytes of the machine, the container or the job, whichever are fewest, or
# to nothing if none is known. ROOT goes before /proc and /sys.
find_memory() {
  memory=
  # A job has memory by the node or by the CPU. If both are set, one is the submitting job's, and
  # nothing says which; the larger refuses no run that fits.
  if is_count "${SLURM_MEM_PER_CPU:-}"; then
    granted=${SLURM_CPUS_ON_NODE:-${SLURM_CPUS_PER_TASK:-}}
    is_count "$granted" || granted=1
    limit_memory $((SLURM_MEM_PER_CPU * granted))
  fi
  if is_count "${SLURM_MEM_PER_NODE:-}" && [ "$SLURM_MEM_PER_NODE" -gt "${memory:-0}" ]; then
    memory=$SLURM_MEM_PER_NODE
  fi
  kilobytes=
  { read -r _ kilobytes _ <"$1/proc/meminfo"; } 2>/dev/null || true
  if is_count "$kilobytes"; then limit_memory $((kilobytes / 1024)); fi
  [ -r "$1/proc/self/cgroup" ] || return 0
  while IFS=: read -r _ controllers place; do
    case ,$controllers, in
      ,,) limit_by_group "$1/sys/fs/cgroup" "$place" memory.max ;;
      *,memory,*) limit_by_group "$1/sys/fs/cgroup/memory" "$place" memory.limit_in_bytes ;;
    esac
  done <"$1/proc/self/cgroup"
}

# Sets address_flags, which fit a JVM into the address space that ulimit -v allows. Left alone, it
# reserves half of that for the heap, a gigabyte for classes and 64 MB for each thread's malloc.
fit_address_space() {
  address_flags=
  # shellcheck disable=SC3045 # Not POSIX, but dash, bash, ksh and BusyBox all have it.
  address_kb=$(ulimit -v 2>/dev/null) || return 0
  is_count "$address_kb" || return 0
  [ "$address_kb" -ge 1572864 ] ||
    fail "ulimit -v allows $((address_kb / 1024)) MB of address space, and Java needs 1536 MB; raise it, or ask the scheduler for more virtual memory"
  export MALLOC_ARENA_MAX="${MALLOC_ARENA_MAX:-2}"
  address_flags="-XX:ErgoHeapSizeLimit=$((address_kb / 4))k -XX:CompressedClassSpaceSize=64m -XX:ReservedCodeCacheSize=64m"
}

# Sets megabytes from a JVM size such as 8g, or to 0 if it is none.
parse_size() {
  megabytes=0
  digits=${1%[kKmMgGtT]}
  is_count "$digits" || return 0
  case $1 in
    *[tT]) megabytes=$((digits * 1024 * 1024)) ;;
    *[gG]) megabytes=$((digits * 1024)) ;;
    *[mM]) megabytes=$digits ;;
    *[kK]) megabytes=$((digits / 1024)) ;;
    *) megabytes=$((digits / 1024 / 1024)) ;;
  esac
}

# Usage: choose_heap CPUS
# Sets heap_flags, after find_memory and fit_address_space. The serial collector leaves no barrier
# or poll in the hot loops. Its young generation is small, to keep memory low, but grows with the
# CPUs, so that pauses stay rare. Each default gives way to a flag of the user's that it would
# contradict.
choose_heap() {
  young=$((24 + 2 * $1))
  if [ -n "$address_flags" ] && [ "$young" -gt $((address_kb / 1024 / 16)) ]; then
    young=$((address_kb / 1024 / 16))
  fi
  collector=-XX:+UseSerialGC
  sizes="-Xmn${young}m -Xms$((young + 32))m"
  ceiling=-XX:MaxRAMPercentage=97
  if [ -n "$memory" ]; then
    # Garbage may fill the heap, so it leaves room for the rest of Java. Memory.java counts on
    # this rule when it says how much to ask for.
    heap=$((memory - memory / 32 - 256))
    [ "$heap" -ge $((memory / 2)) ] || heap=$((memory / 2))
    if [ -z "$address_flags" ] || [ "$heap" -lt $((address_kb / 4096)) ]; then
      ceiling="$ceiling -XX:ErgoHeapSizeLimit=${heap}m"
    fi
  fi
  chosen=

  for option in ${user_options:-}; do
    option=${option#[\"\']}
    option=${option%[\"\']}
    case $option in
      -XX:+UseSerialGC | -XX:+UseParallelGC | -XX:+UseG1GC | -XX:+UseZGC | -XX:+UseShenandoahGC | -XX:+UseEpsilonGC)
        [ "${chosen:-$option}" = "$option" ] ||
          fail "both $chosen and $option are set, and Java takes one collector; remove one from JAVA_TOOL_OPTIONS, JDK_JAVA_OPTIONS, _JAVA_OPTIONS or SPOILS_JAVA_OPTS"
        chosen=$option
        [ "$option" = -XX:+UseSerialGC ] || collector='' sizes=''
        ;;
      -XX:-Use*GC)
        if [ "$option" = -XX:-UseSerialGC ]; then collector='' sizes=''; fi
        if [ "$chosen" = "-XX:+${option#-XX:-}" ]; then chosen=; fi
        ;;
      # A file of options may hold anything.
      @* | -XX:Flags=* | -XX:VMOptionsFile=* | -XX:+AggressiveHeap) collector='' sizes='' ceiling='' ;;
      -Xmx* | -XX:MaxHeapSize=*)
        size=${option#-Xmx}
        parse_size "${size#*=}"
        [ -z "$address_flags" ] || [ "$megabytes" -le $((address_kb / 1024 - 1024)) ] ||
          fail "$option does not fit in the $((address_kb / 1024)) MB that ulimit -v allows, of which Java needs 1024 MB beside its heap; lower it, or raise the limit"
        [ "$megabytes" -ge $((2 * young + 64)) ] || sizes=
        ;;
      -XX:MaxRAM* | -XX:ErgoHeapSizeLimit=*) sizes='' ceiling='' ;;
      -Xm[sn]* | -XX:*HeapSize=* | -XX:*NewSize=* | -XX:NewRatio=* | -XX:*RAMPercentage=*) sizes= ;;
    esac
  done
  # shellcheck disable=SC2034 # The launcher reads it.
  heap_flags="$collector $sizes $address_flags $ceiling"
}
