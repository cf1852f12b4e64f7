# shellcheck shell=sh
# Finds Java 25 or newer. Sourced by the launcher, which defines resolve.

# Usage: accept_jdk TOOL FOLDER...
# Sets jdk to the first folder with the tool and Java 25, which spoils is tested on, or else to the
# first with a later one.
accept_jdk() {
  wanted=$1
  shift
  later=
  for jdk in "$@"; do
    if [ -x "$jdk/bin/$wanted" ] && [ -r "$jdk/release" ]; then
      while IFS= read -r line || [ -n "$line" ]; do
        case $line in
          JAVA_VERSION=\"25*) return 0 ;;
          JAVA_VERSION=\"2[6-9]* | JAVA_VERSION=\"[3-9][0-9]*) later=${later:-$jdk} ;;
        esac
      done <"$jdk/release"
    fi
  done
  jdk=$later
  [ -n "$jdk" ]
}

# Usage: find_jdk TOOL HOME_OF_SPOILS [ROOT]
# Sets jdk. The system's usual places are looked for under ROOT.
find_jdk() {
  root=${3:-}
  accept_jdk "$1" "$2/runtime" && return
  accept_jdk "$1" ${JAVA_HOME:+"$JAVA_HOME"} && return
  resolve "$(command -v "$1" || true)"
  # shellcheck disable=SC2154 # resolve sets it.
  accept_jdk "$1" "${resolved%/bin/*}" \
    "$root"/usr/lib/jvm/* "$root"/usr/lib64/jvm/* "$root"/usr/java/* "$root"/opt/java/* "$root"/opt/jdk* \
    "$root"/opt/homebrew/opt/openjdk*/libexec/*/Contents/Home \
    "$root"/usr/local/opt/openjdk*/libexec/*/Contents/Home \
    "$root"/home/linuxbrew/.linuxbrew/opt/openjdk*/libexec \
    "$root"/Library/Java/JavaVirtualMachines/*/Contents/Home \
    "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* && return
  [ -x "$root/usr/libexec/java_home" ] && accept_jdk "$1" "$("$root/usr/libexec/java_home" -v 25+ 2>/dev/null)"
}
