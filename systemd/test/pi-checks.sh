# shellcheck shell=bash disable=SC2016,SC2154
# The package on the emulated Pi, in order. Sourced by systemd/test/pi; quoted commands are expanded on the Pi.

buzzer=18 led=23 button=24
main='$(systemctl show --value -p MainPID strokewatch)'
pwm=/sys/class/pwm/pwmchip0/pwm0

# soon SCRIPT waits on the Pi until it succeeds.
soon() { inside "until $1; do ((SECONDS < $patience_s)); sleep 0.03; done"; }
status_has() { soon "status | grep -E '$1' || ! sleep 1"; }
status_lacks() { soon "{ now=\$(status) && ! grep -E '$1' <<<\$now; } || ! sleep 1"; }
# configure JSON changes the running gateway's configuration, as its own tools do.
configure() {
  inside "cd /var/lib/strokewatch; echo '{\"format\": 1, \"values\": {$1}}' >next; chown strokewatch next; mv next changes.json"
}
unblocked='test "$(cat /sys/class/rfkill/*/soft)" = 0'

check "Bluetooth starts blocked, as on Raspberry Pi OS" inside '
  systemd-run btvirt -s
  systemd-run socat UNIX-CONNECT:/tmp/bt-server-bredrle,retry=60 PTY,link=/run/controller,rawer
  until test -e /run/controller; do ((SECONDS < 120)); sleep 1; done
  systemd-run btattach -B /run/controller
  until grep -sx 1 /sys/class/rfkill/*/soft; do ((SECONDS < 240)); sleep 1; done'
inside "raise $button" >/dev/null # QEMU has no pull-up resistors
check "dpkg installs it on arm64" inside 'test "$(dpkg --print-architecture)" = arm64; dpkg -i /root/package.deb'
check "the service is ready" inside 'systemctl show -p SubState -p NRestarts strokewatch | sort | xargs |
  grep -x "NRestarts=0 SubState=running"'
check "it is in its sandbox, with no capability" inside \
  "test \$(grep -cxE 'CapBnd:\s0+|NoNewPrivs:\s1|Seccomp:\s2' /proc/$main/status) = 3"
for library in libsqlitejdbc libjunixsocket libgpiod libpi4j-gpiod; do
  check "it has loaded the package's $library" soon "grep /usr/lib/strokewatch/aarch64/$library.so /proc/$main/maps"
done
check "on a board that Pi4J does not list, it drives the LED's pin" soon "((\$(function_of $led) == 1 && \$(level $led)))"
check "pins and storage work" status_lacks 'annunciator_failing|storage_failing'
check "with no battery it raises no fault of power" status_lacks 'mains_lost|power_low'

check "the package unblocks Bluetooth" soon "$unblocked"
inside 'echo 1 | tee /sys/class/rfkill/*/soft' >/dev/null
check "a block that comes back is lifted again" soon "$unblocked"
check "a killed bluetoothd is started again" inside 'systemctl start bluetooth; systemctl kill -s KILL bluetooth
  until systemctl show -p SubState -p NRestarts bluetooth | sort | xargs | grep -x "NRestarts=1 SubState=running"; do
    ((SECONDS < 240)); sleep 1
  done
  systemctl show --value -p Restart bluetooth | grep -x always'
check "the watchdog's setting wins over Raspberry Pi OS's" inside \
  'systemctl show --value -p RuntimeWatchdogUSec | grep -x 15s'
check "the journal is on the card, with a cap" inside \
  'test -s /var/log/journal/*/system.journal; journalctl -u systemd-journald | grep "System Journal.*max 64"'

check "a test alarm is raised" inside "((\$(level $buzzer) == 0)); post setup/test"
check "the buzzer's pin goes high" soon "((\$(function_of $buzzer) == 1 && \$(level $buzzer)))"
check "and low again, in the alarm's rhythm" soon "((\$(level $buzzer) == 0))"
inside "lower $button; sleep 1; raise $button" >/dev/null
check "the button's pin acknowledges it" status_has '"state":"acknowledged"'
check "the buzzer's pin is left low" inside "for look in {1..40}; do ((\$(level $buzzer) == 0)); sleep 0.1; done"
inside "lower $button; sleep 5; raise $button" >/dev/null
check "holding the button resolves it" status_has '"incidents":\[\]'

inside 'journalctl -u strokewatch --cursor-file /root/cursor' >/dev/null
configure '"annunciator.buzzer": "passive", "annunciator.buzzer_pin": 12' >/dev/null
check "a passive buzzer on the routed pin gets its wave" soon \
  "grep -sx $((1000000000 / 880)) $pwm/period && ((\$(function_of 12) == 4))"
check "udev's late grant raised no fault" inside \
  '! journalctl -u strokewatch --cursor-file /root/cursor | grep "The buzzer, the LED"'
configure '"annunciator.buzzer": "passive", "annunciator.buzzer_pin": 13' >/dev/null
check "on a pin that is not routed it is a fault, which names the overlay" status_has 'dtoverlay=pwm,pin=13,func=4'

battery='"power.sysfs": "/run/supplies"'
inside 'mkdir -p /run/supplies/battery; cd /run/supplies/battery
  echo Battery >type; echo Unknown >status; echo 15 >capacity' >/dev/null
configure "$battery" >/dev/null
check "a low battery is a fault" status_has 'power_low'
check "which the button hushes" soon "lower $button; sleep 1; raise $button; sleep 2; status | grep '\"buzzer\":false'"
check "stopped on it, the gateway says goodbye on the buzzer's pin" inside "((\$(level $buzzer) == 0))
  systemctl stop --no-block strokewatch
  until ((\$(level $buzzer))); do ((SECONDS < 60)); sleep 0.03; done"
check "then buzzer and LED are off" inside \
  "systemctl stop strokewatch; ((\$(level $buzzer) == 0 && \$(level $led) == 0))"

configure "$battery"', "annunciator.buzzer": "passive", "annunciator.buzzer_pin": 19' >/dev/null
inside 'echo Discharging >/run/supplies/battery/status; strokewatch doctor >/root/doctor || true' >/dev/null
check "doctor opens the chip, and names the pin that is not routed" inside \
  'cat /root/doctor; grep -E "^problem +pins +PWM is not routed to GPIO19" /root/doctor'
check "doctor reaches BlueZ and finds the adapter" inside 'cat /root/doctor; grep -E "^ok +adapter" /root/doctor'
check "doctor reports the battery" inside 'cat /root/doctor; grep -E "^problem +power .*no mains, battery 15%" /root/doctor'
