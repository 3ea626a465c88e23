# shellcheck shell=bash
# Takes the native libraries out of their jars, into one folder for each value of bash's HOSTTYPE. Source it.

# unpack_natives JARS FOLDER makes FOLDER anew, unless it is newer than the jars. It appears whole or not at all.
unpack_natives() (
  local jars=("$1"/{sqlite-jdbc,pi4j-library-gpiod,pi4j-library-linuxfs,junixsocket-native-common}-[0-9]*.jar)
  local folder=$2 archive host sqlite junixsocket pi4j
  [[ -d $folder && -z $(find "${jars[@]}" -cnewer "$folder") ]] && exit
  exec 9>"$folder.lock" && flock 9 || exit
  [[ -d $folder && -z $(find "${jars[@]}" -cnewer "$folder") ]] && exit
  rm -rf "$folder.new" && mkdir -p "$folder.new" && cd "$folder.new" || exit
  for archive in "${jars[@]}"; do
    jar -J-XX:TieredStopAtLevel=1 -xf "$archive" lib org/sqlite/native/Linux || exit
  done
  # Pi4J's 32-bit libraries need ARMv7, and so does Debian's Java.
  while read -r host sqlite junixsocket pi4j; do
    mkdir -p "ready/$host" &&
      cp "org/sqlite/native/Linux/$sqlite/libsqlitejdbc.so" "ready/$host" &&
      cp "lib/$junixsocket-Linux-clang/jni/"*[0-9].so "ready/$host/libjunixsocket.so" || exit
    [[ -z $pi4j ]] || cp "lib/$pi4j"/pi4j-*/*.so "ready/$host" || exit
  done < <(printf '%s\n' 'aarch64 aarch64 aarch64 aarch64' 'arm armv7 arm armhf' 'x86_64 x86_64 amd64')
  rm -rf "$folder" && mv ready "$folder" && rm -rf "$folder.new"
)
