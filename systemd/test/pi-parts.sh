# shellcheck shell=bash disable=SC2154
# Fetches and keeps what the emulated Pi is made of. Packages are unpacked, never installed, so this machine gains no
# architecture, source or binfmt handler. Sourced by systemd/test/pi, which sets $work.

# The number changes with the recipe.
cache=${XDG_CACHE_HOME:-$HOME/.cache}/strokewatch/pi-1
release=trixie

# foreign_apt ARCHITECTURE ARGUMENT... is apt-get for that release, from this machine's Debian mirror, with a state of
# its own.
foreign_apt() {
  local state=$work/apt-$1 mirror
  if [[ ! -d $state ]]; then
    # shellcheck disable=SC2016
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' 'Identifier: Packages' | sed -n 1p)
    [[ -n $mirror ]] || { echo "apt knows no Debian mirror. Run sudo apt-get update, then this again." >&2 && exit 1; }
    mkdir -p "$state"/{lists/partial,archives/partial,none} && touch "$state/status"
    echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $release main" >"$state/sources.list"
  fi
  apt-get -qq -o "APT::Architecture=$1" -o "APT::Architectures=$1" -o "Dir::State=$state" -o "Dir::Cache=$state" \
    -o "Dir::State::status=$state/status" -o "Dir::Etc::SourceList=$state/sources.list" \
    -o "Dir::Etc::SourceParts=$state/none" -o Acquire::Languages=none -o APT::Sandbox::User=root "${@:2}" >&2
}

# unpack ARCHITECTURE FOLDER PACKAGE... unpacks packages and what they depend on, and tells that root's dpkg of them.
unpack() {
  local deb name
  echo "Fetching Debian $release for $1." >&2
  foreign_apt "$1" update
  foreign_apt "$1" install --yes --download-only --no-install-recommends "${@:3}"
  mkdir -p "$2"/usr/{bin,sbin,lib} "$2"/var/lib/dpkg/{info,updates}
  ln -s usr/bin usr/sbin usr/lib "$2"
  echo 1 >"$2/var/lib/dpkg/info/format"
  for deb in "$work/apt-$1"/archives/*.deb; do
    dpkg-deb --fsys-tarfile "$deb" | tar -xC "$2" --keep-directory-symlink --exclude=./usr/share/{doc,man,locale}
    name=$(dpkg-deb -f "$deb" Package)
    [[ $(dpkg-deb -f "$deb" Multi-Arch) != same ]] || name+=:$1
    echo /. >"$2/var/lib/dpkg/info/$name.list"
    { dpkg-deb -f "$deb" && printf 'Status: install ok installed\n\n'; } >>"$2/var/lib/dpkg/status"
  done
}

# The kernel, its device tree, and the modules for the card, PWM and a virtual Bluetooth controller with its ciphers.
fetch_kernel() {
  local package version module file new=$work/kernel
  package=$(foreign_apt arm64 --simulate install --no-install-recommends linux-image-arm64 2>&1 |
    awk '$1 == "Inst" && $2 ~ /^linux-image-[0-9]/ { print $2 }')
  version=${package#linux-image-}
  (cd "$work" && foreign_apt arm64 download "$package")
  mkdir "$new"
  dpkg-deb --fsys-tarfile "$work/$package"_*.deb | tar -xC "$new" --exclude='*/drivers/'{gpu,net,media,scsi} --exclude=sound
  ln -s usr/lib "$new/lib"
  cp "$new/boot/vmlinuz-$version" "$1/vmlinuz"
  cp "$(find "$new" -name bcm2837-rpi-3-b.dtb -print -quit)" "$1/board.dtb"
  depmod -b "$new" "$version"
  mkdir -p "$1/modules"
  for module in bcm2835-dma bcm2835 mmc_block crc32c_generic ext4 pwm-bcm2835 \
    aes_generic ecb cmac ecdh_generic algif_hash algif_skcipher hci_uart; do
    modprobe -d "$new" -S "$version" --show-depends "$module"
  done | awk '$1 == "insmod" && !seen[$2]++ { print $2 }' | while read -r file; do
    xz -dcf "$file" >"$1/modules/$(basename "$file" .xz)" && basename "$file" .xz
  done >"$1/modules/order"
}

fetch_arm64() {
  unpack arm64 "$1/root" base-files base-passwd bash coreutils dash diffutils dpkg findutils grep gzip libc-bin mawk \
    sed util-linux mount init-system-helpers perl-base adduser systemd udev dbus bluez busybox-static \
    bsdutils bluez-test-tools socat default-jre-headless
  fetch_kernel "$1"
}

fetch_armhf() {
  unpack armhf "$1/root" default-jre-headless
  (cd "$work" && apt-get download -qq qemu-user-static)
  dpkg-deb --fsys-tarfile "$work"/qemu-user-static_*.deb | tar -xC "$1" --strip-components=3 ./usr/bin/qemu-arm-static
  # Java's links into /etc must stay inside its root.
  find "$1/root/usr/lib/jvm" -type l -lname '/*' | while read -r link; do
    ln -sfnr "$1/root$(readlink "$link")" "$link"
  done
}

# fetch ARCHITECTURE fills $cache/ARCHITECTURE, which appears whole or not at all.
fetch() {
  [[ ! -d $cache/$1 ]] || return 0
  rm -rf "$cache/$1.new" && mkdir -p "$cache/$1.new"
  "fetch_$1" "$cache/$1.new"
  mv -T "$cache/$1.new" "$cache/$1"
}
