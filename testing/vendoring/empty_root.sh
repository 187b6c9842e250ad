#!/usr/bin/env bash
# Runs the static tools in a root that holds nothing else, not even /proc: empty_root.sh TARBALL DEB
set -euo pipefail
source=$(realpath "$(dirname "$0")/../..")
empty=$(mktemp -d)
trap 'jobs -p | xargs -r kill; rm -rf "$empty"' EXIT
tar xf "$1" -C "$empty" --strip-components 1
cp "$source"/examples/{invite,swapped}.sip "$empty"
enter=(chroot "$empty")
[ "$(id -u)" = 0 ] || enter=(unshare --map-root-user "${enter[@]}")
inside() { "${enter[@]}" "/bin/$1" "${@:2}"; }

inside pidf-lint /invite.sip | grep ': located'
for compress in gzip zstd xz lz4; do
  $compress -c <"$empty/invite.sip" | inside pidf-lint - | grep ': located' >/dev/null
done
(cd "$empty" && zip -q calls.zip invite.sip && tar cf calls.tar invite.sip)
inside pidf-lint /calls.zip /calls.tar | grep '2 located'
inside pidf-convert --to pcap --redact /swapped.sip | { inside pidf-lint --format html - || true; } | grep position-swapped >/dev/null
inside pidf-conform run --corpus /share/pidflo/corpus --rfc 7459 -- /bin/pidf-convert --to json | tail -n 1

"${enter[@]}" /bin/pidf-watch --hep 127.0.0.1:0 >"$empty/calls" 2>"$empty/remarks" &
until grep -q . "$empty/remarks"; do sleep 0.05; done
printf '\1\20\2\21\23\304\23\304\177\0\0\1\177\0\0\2' | cat - "$empty/invite.sip" >"$empty/packet"
cat "$empty/packet" >"/dev/udp/127.0.0.1/$(sed 's/.*://' "$empty/remarks")"
kill $!
wait $!
grep -o '"verdict":"located"' "$empty/calls"

dpkg-deb --contents "$2" | grep -o '/usr/lib/systemd/system/pidf-watch.service'
echo "The static tools run in an empty root."
