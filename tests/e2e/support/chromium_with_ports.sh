#!/bin/sh
# Starts $CHROMIUM so that it lists the serial ports under $PORT_TREE, and none of this computer's.
set -eu
if [ -z "${PORTS_HIDDEN:-}" ]; then
  PORTS_HIDDEN=1 exec unshare --map-root-user --mount "$0" "$@"
fi
mount --bind "$PORT_TREE/class/tty" /sys/class/tty
mount --bind "$PORT_TREE/devices/virtual/tty" /sys/devices/virtual/tty
# Chromium heeds only the last such switch, so $FEATURES_OFF and $FEATURES_ON have to join Playwright's.
for argument; do
  shift
  case $argument in
    --disable-features=*) argument=$argument${FEATURES_OFF:+,$FEATURES_OFF} ;;
    --enable-features=*) argument=$argument${FEATURES_ON:+,$FEATURES_ON} ;;
  esac
  set -- "$@" "$argument"
done
SYSTEMD_DEVICE_VERIFY_SYSFS=0 exec "$CHROMIUM" "$@"
