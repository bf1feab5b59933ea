#!/bin/sh
# Starts the Rehearse runner that lies beside this script. It needs Java 17 or newer.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || {
  echo "Rehearse needs Java 17 or newer. Install it, or set JAVA_HOME." >&2
  exit 2
}
# Java reads file names in the locale's encoding, and cannot open accented ones in the plain C locale.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
exec "$java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp "$here/classes:$here/lib/*" dev.rehearse.cli.Main "$@"
