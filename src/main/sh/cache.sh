# shellcheck shell=bash
# Makes what is missing in $cache, safely when several runs start at once.

# ensure TEST MAKE: makes a thing in a private folder, $work, and renames it into place. That is
# safe when two runs start at once; the lock, where there is flock, spares the second the effort.
ensure() {
  "$1" && return
  mkdir -p "$cache" || fail 1 "Can't write to $cache."
  (
    if command -v flock >/dev/null; then flock 9; fi
    "$1" && exit
    work=$(mktemp -d "$cache/work.XXXXXX")
    trap 'rm -rf "$work"' EXIT
    "$2" >&2 </dev/null
  ) 9>"$cache/lock"
}

# maven PURPOSE ARGUMENTS: runs Maven in a step of ensure, and shows its output only if it fails.
maven() {
  command -v mvn >/dev/null || fail 1 "Maven was not found. Install it; submit needs it once, to $1."
  echo "submit: running Maven to $1"
  # Maven ends before the optimising compiler pays for itself.
  MAVEN_OPTS=${MAVEN_OPTS:--XX:TieredStopAtLevel=1} \
    mvn --batch-mode --quiet "${@:2}" >"$work/log" 2>&1 || { cat "$work/log" && fail 1 "Maven could not $1."; }
}
