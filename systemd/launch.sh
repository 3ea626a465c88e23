# shellcheck shell=bash
# How the JVM is started, from a checkout and from the package alike. Source it.

# launch JAR NATIVES ARGUMENT... replaces this process by the program. JAVA_OPTS adds options for the JVM.
launch() {
  # HOSTTYPE names the system's programs; uname would name the 64-bit kernel under a 32-bit Raspberry Pi OS.
  local jar=$1 natives=$2/$HOSTTYPE options=(-XX:+UseSerialGC -XX:-UsePerfData) extra
  shift 2
  case ${1:-} in
    # The gateway idles for months on a small machine: favour memory, and let its supervisor restart it if that runs out.
    run | pins-off) options+=(-Xms8m -Xmx96m -XX:TieredStopAtLevel=1 -XX:+ExitOnOutOfMemoryError) ;;
  esac
  # Left alone, each library unpacks itself into the temporary folder, which may be full or read-only.
  if [[ -d $natives ]]; then
    options+=("-Dorg.sqlite.lib.path=$natives" "-Dpi4j.library.path=$natives"
      "-Dorg.newsclub.net.unix.library.override=$natives/libjunixsocket.so")
  fi
  # Java 17 decodes file names by the locale, and cannot open one outside ASCII in the C locale.
  [[ ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} =~ ^(C|POSIX)$ ]] && export LC_ALL=C.UTF-8
  read -ra extra <<<"${JAVA_OPTS:-}"
  exec java "${options[@]}" "${extra[@]}" -jar "$jar" "$@"
}
