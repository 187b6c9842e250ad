#!/usr/bin/env bash
# Builds the libraries for Windows with MinGW, static and as DLLs, and runs a host's programs under Wine.
#   windows.sh WORK_DIR        Use it through ./dev windows, which installs what it needs.
set -euo pipefail
source=$(realpath "$(dirname "$0")/../..")
work=$(realpath -m "$1")
cross=(-G Ninja --log-level=WARNING --no-warn-unused-cli -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_BUILD_TYPE=MinSizeRel
  -DCMAKE_C_COMPILER=x86_64-w64-mingw32-gcc-posix -DCMAKE_CXX_COMPILER=x86_64-w64-mingw32-g++-posix
  -DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY -DCMAKE_FIND_ROOT_PATH_MODE_LIBRARY=ONLY)
# This machine's own libraries are of no use.
export PKG_CONFIG_LIBDIR=$work

# build NAME SOURCE_DIR [CMAKE-FLAGS]
build() {
  cmake -S "$2" -B "$work/$1" "${cross[@]}" "${@:3}" >/dev/null
  cmake --build "$work/$1" -j "$(nproc)" | { grep -v '^\[' || true; }
}

"$source/cmake/debian-sources.sh" "$work/sources" libxml2
build libxml2 "$work/sources/libxml2" -DCMAKE_C_FLAGS=-w -DLIBXML2_WITH_{FTP,HTTP,ICONV,LZMA,PROGRAMS,PYTHON,TESTS,ZLIB}=OFF
cmake --install "$work/libxml2" --prefix "$work/xml" --component development >/dev/null
xml=(-DLIBXML2_LIBRARY="$work/libxml2/libxml2.dll.a" -DLIBXML2_INCLUDE_DIR="$work/xml/include/libxml2")

runtime=$(dirname "$(x86_64-w64-mingw32-g++-posix -print-file-name=libstdc++-6.dll)")
export WINEPREFIX=$work/wine WINEDEBUG=-all
for shared in OFF ON; do
  prefix=$work/prefix-$shared
  build "pidflo-$shared" "$source" "${xml[@]}" -DBUILD_SHARED_LIBS=$shared -DPIDFLO_BUILD_TOOLS=OFF -DPIDFLO_WERROR=ON -DCMAKE_UNITY_BUILD=ON
  cmake --install "$work/pidflo-$shared" --prefix "$prefix" >/dev/null
  build "host-$shared" "$source/testing/vendoring/consumer" "${xml[@]}" -Dpidflo_DIR="$prefix/lib/cmake/pidflo"
  for program in codec_only codec_only_c plain_c stable_c threads; do
    WINEPATH="$prefix/bin;$work/libxml2;$runtime;/usr/x86_64-w64-mingw32/lib" wine "$work/host-$shared/$program.exe"
    echo "BUILD_SHARED_LIBS=$shared: $program.exe passed"
  done
done
