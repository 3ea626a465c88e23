# shellcheck shell=bash disable=SC2154
# Makes the emulated Pi's card, boots it with no network, and talks to it. Sourced by systemd/test/pi.

# put PATH writes its input to a file on the card.
put() { install -D -m 644 /dev/stdin "$work/card/$1"; }

# Does what the unpacked packages' own scripts would have done.
configure_debian() {
  local card=$work/card unit
  cp "$card/usr/share/base-passwd/passwd.master" "$card/etc/passwd"
  cp "$card/usr/share/base-passwd/group.master" "$card/etc/group"
  ln -s /usr/lib/jvm/default-java/bin/java "$card/usr/bin/java"
  ln -s mawk "$card/usr/bin/awk"
  rm -rf "$card/var/run" "$card/var/lock" && ln -s /run "$card/var/run"
  mkdir -p "$card/etc/systemd/system"
  ln -s /usr/lib/systemd/system/bluetooth.service "$card/etc/systemd/system/dbus-org.bluez.service"
  echo 0123456789abcdef0123456789abcdef | put etc/machine-id
  echo pi | put etc/hostname
  echo '127.0.0.1 localhost pi' | put etc/hosts
  for unit in getty.target serial-getty@.service ldconfig.service systemd-{firstboot,hwdb-update,logind}.service; do
    ln -s /dev/null "$card/etc/systemd/system/$unit"
  done
}

# Adds what Raspberry Pi OS adds to Debian, as far as the package meets it.
imitate_pi_os() {
  echo 'gpio:x:997:' >>"$work/card/etc/group"
  put etc/udev/rules.d/99-gpio.rules <<'RULES'
SUBSYSTEM=="gpio", GROUP="gpio", MODE="0660"
# Late, as at a busy boot.
SUBSYSTEM=="pwm", ACTION!="remove", RUN+="/bin/sh -c 'sleep 1; chgrp -R gpio /sys%p; chmod -R g+w /sys%p'"
RULES
  printf '[Manager]\nRuntimeWatchdogSec=1m\n' | put usr/lib/systemd/system.conf.d/40-rpi-enable-watchdog.conf
  printf '[Journal]\nStorage=volatile\n' | put usr/lib/systemd/journald.conf.d/40-rpi-volatile-storage.conf
}

# make_card PACKAGE
make_card() {
  cp -a "$cache/arm64/root" "$work/card"
  configure_debian
  imitate_pi_os
  cp "$1" "$work/card/root/package.deb"
  install "$root/systemd/test/pi-console" "$work/card/usr/bin/"
  printf '[Service]\nExecStart=pi-console\nStandardInput=tty\nTTYPath=/dev/ttyAMA0\n' |
    put etc/systemd/system/pi-console.service
  # Emulation is some twenty times slower than a Pi.
  printf '[Service]\nTimeoutStartSec=900\nTimeoutStopSec=300\nWatchdogSec=300\n' |
    put etc/systemd/system/strokewatch.service.d/slow.conf
  # QEMU wants a card whose size is a power of two.
  mke2fs -q -t ext4 -O ^has_journal -d "$work/card" "$work/card.img" 2G >/dev/null
  rm -rf "$work/card"
}

make_initrd() {
  mkdir -p "$work"/initrd/{bin,dev,card}
  cp -r "$cache/arm64/modules" "$work/initrd"
  cp "$cache/arm64/root/usr/bin/busybox" "$work/initrd/bin"
  install "$root/systemd/test/pi-init" "$work/initrd/init"
  (cd "$work/initrd" && find . | cpio -o -H newc --quiet >../initrd.cpio)
}

make_device_tree() {
  local tree=$work/board.dtb node pins=/soc/gpio@7e200000/pwm_pins phandle=1000
  cp "$cache/arm64/board.dtb" "$tree"
  # What QEMU lacks, or has only in part. Its watchdog resets the board as soon as it is armed.
  fdtput -r "$tree" /soc/serial@7e201000/bluetooth
  for node in usb@7e980000 watchdog@7e100000 mmc@7e300000 serial@7e215040; do
    fdtput -t s "$tree" /soc/$node status disabled
  done
  # As the firmware does. Without it the boot waits for randomness.
  # shellcheck disable=SC2046
  fdtput -t bx "$tree" /chosen rng-seed $(od -An -v -N64 -tx1 /dev/urandom)
  # A board that is not on Pi4J's list.
  fdtput -t s "$tree" / model 'Raspberry Pi Zero 2 W Rev 1.0'
  # What dtoverlay=pwm,pin=12,func=4 does.
  fdtput -c "$tree" $pins
  fdtput -t u "$tree" $pins brcm,pins 12
  fdtput -t u "$tree" $pins brcm,function 4
  fdtput -t u "$tree" $pins phandle $phandle
  fdtput -t u "$tree" /soc/pwm@7e20c000 pinctrl-0 $phandle
}

# boot PACKAGE starts the machine, and sets $machine to its process.
boot() {
  make_card "$1"
  make_initrd
  make_device_tree
  mkfifo "$work"/serial.{in,out}
  exec {to_pi}<>"$work/serial.in" {from_pi}<>"$work/serial.out"
  # The limit ends a machine whose owner has died.
  timeout 3600 qemu-system-aarch64 -M raspi3b -nic none -display none -monitor none -no-reboot \
    -serial "pipe:$work/serial" -kernel "$cache/arm64/vmlinuz" -initrd "$work/initrd.cpio" -dtb "$work/board.dtb" \
    -drive "file=$work/card.img,if=sd,format=raw,cache=unsafe" \
    -append 'console=ttyAMA0 quiet loglevel=0 panic=-1 iomem=relaxed cryptomgr.notests systemd.wants=pi-console.service' \
    </dev/null >&2 &
  machine=$!
}

# Prints what the machine says, until it gives a script's status or dies. One that hangs is ended.
answer() {
  local line='' part end=$((SECONDS + 3 * patience_s))
  while kill -0 "$machine"; do
    ((SECONDS < end)) || { echo "The Pi does not answer." && kill "$machine" && return 1; }
    IFS= read -r -t 10 -u "$from_pi" part || { line+=$part && continue; }
    line+=$part
    [[ $line != @exit\ * ]] || return "${line#@exit }"
    echo "$line" && line=''
  done
  return 1
}

# inside SCRIPT runs it on the Pi, as root, with the functions of pi-console.
inside() {
  base64 -w 0 <<<"$1" >&"$to_pi" && echo >&"$to_pi"
  answer
}
