# shellcheck shell=sh disable=SC2154,SC2086
# What the checkout's launcher and the archive's share. They set $libexec to this file's folder.

# Java cannot open a file with an accent in its name in the POSIX locale, which it also falls back
# to if any part of the locale is not installed. Then "locale" complains too.
if [ "${LC_ALL:-}" != C.UTF-8 ]; then
  case $(locale charmap 2>&1) in
    '' | ANSI_X3.4-1968 | *ASCII | *' '*) export LC_ALL=C.UTF-8 ;;
  esac
fi

# The JVM refuses two collectors, so ours gives way to the user's, and to a file that may name one.
collector=-XX:+UseSerialGC
case " ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-} ${DTAC_JAVA_OPTS:-}" in
  *UseSerialGC* | *UseParallelGC* | *UseG1GC* | *UseZGC* | *UseShenandoahGC* | *UseEpsilonGC* | \
    *-XX:+AggressiveHeap* | *-XX:VMOptionsFile=* | *-XX:Flags=* | *[[:space:]]@*) collector= ;;
esac

fail() {
  echo "dtac: $1" >&2
  exit 3
}

# Sets $java and $java_version. Asking with -fullversion starts no JVM.
find_java() {
  java=${JAVA_HOME:+$JAVA_HOME/bin/}java
  advice='install Java 17 or later, and put it on the PATH or set JAVA_HOME'
  command -v "$java" >/dev/null || fail "$java not found; $advice"
  java_version=$("$java" -fullversion 2>&1) || fail "$java does not run; $advice"
  java_version=${java_version##*version \"}
  java_version=${java_version%%\"*}
  case ${java_version%%[!0-9]*} in
    ? | 1[0-6]) fail "$java is version $java_version; $advice" ;;
  esac
}

# share_classes JAR EXAMPLES ARCHIVE: archives the classes that the examples load, for a faster
# start. The archive appears whole or not at all.
share_classes() {
  "$java" "@$libexec/jvm.options" $collector -XX:DumpLoadedClassList="$3.classes" -cp "$1" \
    dtac.cli.Training "$2" </dev/null &&
    "$java" -XX:TieredStopAtLevel=1 -Xshare:dump -XX:SharedClassListFile="$3.classes" \
      -XX:SharedArchiveFile="$3.part" -cp "$1" </dev/null &&
    mv -f "$3.part" "$3"
  rm -f "$3.classes" "$3.part"
}

# launch JAR ARCHIVE ARGUMENT...: the archive need not exist.
launch() {
  jar=$1 archive=$2
  shift 2
  # One pass over a program spends a quarter of its work on compiling Java, and less with less inlining.
  # Much of the code for an edit runs once per edit, and would be interpreted for the first hundreds.
  case ${1:-} in
    verify | resolve) compiling='-XX:C1MaxInlineSize=10 -XX:C1MaxInlineLevel=3' ;;
    repl | lsp | mcp) compiling=-XX:CompileThresholdScaling=0.05 ;;
    *) compiling= ;;
  esac
  set -- -jar "$jar" "$@"
  [ ! -f "$archive" ] || set -- -XX:SharedArchiveFile="$archive" -Ddtac.archive="$archive" "$@"
  set -f
  exec "$java" "@$libexec/jvm.options" $collector $compiling ${DTAC_JAVA_OPTS:-} "$@"
}
