# shellcheck shell=sh
# Java cannot open a path with accents in the C locale, and falls back to that locale if any LC_
# variable names one that is not installed. Sourced by the launcher.

# Keeps a locale that works, and otherwise exports one with UTF-8.
choose_locale() {
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C | POSIX) ;;
    *)
      # A complaint about a missing locale has spaces, and the name of an encoding has none.
      case $(exec locale charmap 2>&1) in
        '' | *' '* | ANSI_X3.4-1968 | *ASCII) ;;
        *) return 0 ;;
      esac
      ;;
  esac
  for name in C.UTF-8 en_US.UTF-8; do
    if [ "$({ LC_ALL=$name exec locale charmap; } 2>/dev/null)" = UTF-8 ]; then
      export LC_ALL="$name"
      return 0
    fi
  done
  # musl has no locale command, and always has this locale.
  command -v locale >/dev/null || export LC_ALL=C.UTF-8
}
