# shellcheck shell=sh disable=SC2154 # The launcher sets root.
# Sourced by the launchers in a checkout.

# Builds the module $1 into the jar $2, if any of the other arguments holds something newer.
build_if_stale() {
  module=$1
  built=$2
  shift 2
  if is_stale "$@"; then
    mkdir -p "$root/.build"
    (
      if command -v flock >/dev/null; then flock 9; fi
      if is_stale "$@"; then build; fi
    ) 9>"$root/.build/lock"
  fi
}

# Folders count too: deleting a file changes only its folder's time.
is_stale() {
  [ ! -f "$built" ] || [ -n "$(find "$@" -newer "$built" | head -n 1)" ]
}

build() {
  require_maven
  name=$(basename "$built" .jar)
  echo "$name: building (the first time takes a minute or two)" >&2
  log=$root/.build/build.log
  if ! (cd "$root" && mvn --batch-mode -Pextras -Dmaven.test.skip -Dassembly.skipAssembly -pl "$module" -am clean package) >"$log" 2>&1 </dev/null; then
    grep ERROR "$log" | head -n 20 >&2
    echo "$name: the build failed; its log is $log" >&2
    exit 1
  fi
  # A rename, so that a program that is running keeps the jar it started with.
  cp "$root/$module/target/$name.jar" "$built.new"
  mv "$built.new" "$built"
}
