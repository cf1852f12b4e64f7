# shellcheck shell=sh
# Chooses the directives for Java's compiler. Sourced by the launcher.

# Usage: choose_directives APP
# Sets directives to the file, or to nothing. Java announces such a file on stdout, so the launcher
# silences the JVM's own output with it. That would hide what a user's flags print or complain of,
# so with any of those there are no directives.
choose_directives() {
  directives=$1/launcher/compiler.json
  for option in ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${SPOILS_JAVA_OPTS:-} ${_JAVA_OPTIONS:-}; do
    case $option in
      -D*) ;;
      *) directives= ;;
    esac
  done
  [ -r "$directives" ] || directives=
}
