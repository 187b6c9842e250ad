#!/usr/bin/env bash
# debian-sources.sh FOLDER PACKAGE...
# Unpacks Debian's source packages as FOLDER/PACKAGE, from the archives that this machine's apt already uses. The machine's
# own lists are left alone, so it needs no root.
set -euo pipefail
folder=$(realpath -m "$1")
shift

missing=()
for package; do
  [ -d "$folder/$package" ] || missing+=("$package")
done
[ ${#missing[@]} -gt 0 ] || exit 0

work=$folder/.apt
rm -rf "$work"
mkdir -p "$work"/{parts,lists/partial,cache}
eval "$(apt-config shell own_list Dir::Etc::sourcelist/f own_parts Dir::Etc::sourceparts/d)"
for list in "${own_list:?}" "${own_parts:?}"*.list "$own_parts"*.sources; do
  [ ! -f "$list" ] || sed -E 's/^deb /deb-src /; s/^Types:.*/Types: deb-src/' "$list" >"$work/parts/$(basename "$list")"
done
own_state=(-o Dir::Etc::sourcelist=/dev/null -o "Dir::Etc::sourceparts=$work/parts" -o "Dir::State::lists=$work/lists"
  -o "Dir::Cache=$work/cache" -o "APT::Sandbox::User=$(id -un)")
# Another vendor's archive may have no sources. Its complaints matter only if a package is then missing.
apt-get -qq "${own_state[@]}" update 2>"$work/log" || true

# A mirror may list an update before it has its files.
download_newest() {
  local version
  for version in $(apt-cache "${own_state[@]}" showsrc --only-source "$1" | sed -n 's/^Version: //p' | sort -Vru); do
    apt-get -qq "${own_state[@]}" source --only-source --download-only "$1=$version" >/dev/null 2>>"$work/log" && return
    echo "The archive lacks the source of $1 $version; trying an older one." >&2
  done
  cat "$work/log" >&2
  echo "apt has no source of $1" >&2
  return 1
}

for package in "${missing[@]}"; do
  mkdir "$work/$package"
  (cd "$work/$package" && download_newest "$package")
  # apt has checked the files against the archive's signature.
  dpkg-source -q --no-check --no-copy -x "$work/$package"/*.dsc "$work/$package/tree" >/dev/null
  mv "$work/$package/tree" "$folder/$package"
done
rm -rf "$work"
