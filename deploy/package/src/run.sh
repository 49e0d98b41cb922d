# Hands a command to the JVM that runs it. The script that includes this has said where each part is.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || { echo "Shelfwire needs Java 17 or later." >&2; exit 1; }

export MALLOC_ARENA_MAX="${MALLOC_ARENA_MAX:-2}" # glibc would keep freed memory in eight arenas for each core

case ${1:-} in
  up)
    exec "$java" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Xms16m -Xmx512m "-Dshelfwire.script=$script" \
      -cp "$launcher/shelfwire-launcher.jar:$launcher/lib/*" io.shelfwire.launcher.Launcher "$@" ;;
  serve)
    shift
    # shellcheck disable=SC2086 # several options in one variable
    exec "$java" "@$server_options" ${SHELFWIRE_JAVA_OPTIONS:-} -jar "$server/quarkus-run.jar" "$@" ;;
  admin)
    shift
    exec "$java" -XX:+UseSerialGC -Xmx1g -Djava.util.logging.manager=org.jboss.logmanager.LogManager \
      -cp "$server/app/*:$server/lib/main/*:$server/lib/boot/*" \
      io.shelfwire.server.admin.Admin "$@" ;;
  *)
    # Java reads its arguments in the locale's encoding, which without a locale is ASCII.
    case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
    exec "$java" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData -Dfile.encoding=UTF-8 \
      -cp "$cli/shelfwire-cli.jar:$cli/lib/*" io.shelfwire.cli.Shelfwire "$@" ;;
esac
