# shellcheck shell=sh
# Finds the ahead-of-time (AOT) cache, from which Java takes its classes loaded and linked.
# scripts/aot-cache makes it. Sourced by the launcher and by the scripts.

# Usage: name_aot_cache APP JDK
# Sets aot_cache. A cache fits one build of Java only, so it is named after the JDK's release file.
# Sets aot_failure to the mark of a failed try. One that ulimit -v may have caused has a mark of its
# own, so that a start with no such limit tries again.
name_aot_cache() {
  release=$(cksum <"$2/release")
  aot_cache=$1/aot/${release%% *}.aot
  # shellcheck disable=SC2034 # The scripts read it.
  aot_failure=$aot_cache.failed${SPOILS_BUILD_FLAGS:+-under-limit}
}

# Usage: list_jars APP
# Sets class_path. A cache needs the jars in the order that it was made with, and the order of a
# wildcard changes when a folder is copied.
list_jars() {
  class_path=
  if [ -r "$1/aot/jars" ]; then
    while IFS= read -r jar; do
      class_path=${class_path:+$class_path:}$1/lib/$jar
    done <"$1/aot/jars"
  fi
  class_path=${class_path:-$1/lib/*}
}

# Flags for both making and using a cache, so that it fits every machine of a cluster. Java would
# else store code for this processor, and choose the width of pointers by the size of the memory.
portable_aot_flags="-XX:-AOTAdapterCaching -XX:-AOTStubCaching -XX:-UseCompressedOops"
# Java would put off profiling whatever the training has met, though the kernel may need it.
portable_aot_flags="$portable_aot_flags -XX:Tier0ProfileDelayFactor=1 -XX:Tier2ProfileDelayFactor=1"

# Usage: choose_aot_cache APP JDK
# Sets aot_cache and aot_flags. If there is no cache, or a flag of the user's might contradict it,
# it empties them and sets uncached to the reason. Java itself passes over a cache that does not fit,
# and is told not to log that: spoils says it in one line.
choose_aot_cache() {
  name_aot_cache "$1" "$2"
  uncached=
  [ -s "$aot_cache" ] && [ -r "$aot_cache" ] || uncached="none could be made for this Java"
  for option in ${user_options:-}; do
    case $option in
      -D* | -Xm[nsx]* | -Xss* | -Xlog:* | -XshowSettings* | -XX:*RAM* | -XX:ActiveProcessorCount=*) ;;
      *) uncached="$option might contradict it" ;;
    esac
  done
  [ -z "$uncached" ] || aot_cache=
  # shellcheck disable=SC2034 # The launcher reads it.
  aot_flags=${aot_cache:+$portable_aot_flags -Xlog:aot*=off,cds*=off}
}
