#!/bin/sh
# The "rehearse" command of an installed app or an unpacked runner. It uses the Java runtime that lies beside it.
set -eu
self=$0
while [ -L "$self" ]; do
  link=$(readlink "$self")
  case $link in /*) self=$link ;; *) self=$(dirname "$self")/$link ;; esac
done
lib=$(CDPATH='' cd "$(dirname "$self")/../lib" && pwd)

# Java reads file names in the locale's encoding, and cannot open accented ones in the plain C locale.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) [ "$(uname)" != Linux ] || export LC_ALL=C.UTF-8 ;;
esac
tuning="-XX:TieredStopAtLevel=1 -Xms48m"
case ${1:-studio} in
  studio | demo) tuning="-XX:TieredStopAtLevel=1 -Xms256m -Xmn128m" ;;
  diff) tuning="-Xlog:disable -XX:NewSize=400m -XX:+IgnoreUnrecognizedVMOptions -XX:+UseTransparentHugePages" ;;
esac

# shellcheck disable=SC2086 # The user's options are meant to be split into words.
exec "$lib/runtime/bin/java" $tuning -XX:+UseSerialGC -XX:-UsePerfData ${REHEARSE_JAVA_OPTIONS:-} \
  -cp "$lib/app/*" dev.rehearse.cli.Main "$@"
