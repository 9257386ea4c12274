# shellcheck shell=sh
# Sourced by the launchers and the test command.

is_java_25() {
  [ -x "$1/bin/$2" ] && [ -r "$1/release" ] || return 1
  major=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$1/release")
  [ "${major:-0}" -ge 25 ]
}

# Exports JAVA_HOME as a Java 25 or newer that has the program $1, or says how to get one and exits.
use_java_25() {
  on_path=$(readlink -f "$(command -v "$1")" 2>/dev/null) || on_path=
  for jdk in "${JAVA_HOME:-}" "${on_path%/bin/*}" /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    if is_java_25 "$jdk" "$1"; then
      export JAVA_HOME="$jdk"
      return
    fi
  done
  echo "pegminer: no JDK 25 found; install one (Eclipse Temurin 25, or your system's" \
    "openjdk-25-jdk package), or set JAVA_HOME to it" >&2
  exit 1
}

require_maven() {
  command -v mvn >/dev/null && return
  echo "pegminer: building needs Apache Maven 3.8 or newer; install your system's maven package" >&2
  exit 1
}

# In the C locale the JVM cannot read arguments or file names beyond ASCII.
use_utf8() {
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
}
