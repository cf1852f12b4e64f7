# shellcheck shell=sh
# Chooses the directives for Java's compiler. Sourced by the launcher. They give the slow, optimising
# compiler only our own code and what it inlines; on the rest it spent a second while the kernel waited.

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
