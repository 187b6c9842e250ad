#!/usr/bin/env bash
# Tries one way of consuming pidflo: consume.sh WAY SOURCE_DIR BUILD_DIR
set -euo pipefail
way=$1 source=$2 build=$3
consumer=$source/tools/vendoring/tests/consumer
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
read -ra xml_flags <<<"$(pkg-config --cflags --libs libxml-2.0)"

build_and_run_consumer() {
  cmake -S "$consumer" -B host -G Ninja "$@"
  cmake --build host
  for program in codec_only plain_c threads; do "host/$program"; done
}

build_with_pkg_config() {
  read -ra flags <<<"$(PKG_CONFIG_PATH=$(dirname "$(find "$1" -name pidflo.pc)") pkg-config --cflags --libs pidflo)"
  cc -std=c99 -Wall -Wpedantic -Werror "$consumer/plain_c.c" "${flags[@]}" -o plain_c
  LD_LIBRARY_PATH=$1/lib ./plain_c
}

case $way in
  subdirectory)
    build_and_run_consumer -DPIDFLO_SOURCE="$source" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON -DCMAKE_CXX_COMPILER=clang++
    if grep -q -e -Wall host/compile_commands.json; then exit 1; fi
    ;;
  fetch)
    mkdir repository
    cp -r "$source"/{CMakeLists.txt,cmake,codec,conformance,schemas} repository
    git -C repository init -q -b main
    git -C repository add .
    git -C repository -c user.name=test -c user.email=test@example.com commit -qm test
    build_and_run_consumer -DPIDFLO_REPOSITORY="file://$scratch/repository" -DCMAKE_UNITY_BUILD=ON
    ;;
  installed)
    cmake --install "$build" --prefix "$scratch/first"
    mv first moved
    build_and_run_consumer -DCMAKE_PREFIX_PATH="$scratch/moved"
    build_with_pkg_config "$scratch/moved"
    if grep -rqF "$source" moved/lib/cmake moved/lib/pkgconfig || [ -n "$(find moved/share -type l)" ]; then exit 1; fi
    document=moved/share/pidflo/corpus/pidf/valid/circle.xml
    moved/bin/pidf-lint --validator both --schema moved/share/pidflo/schemas/pidf-lo.xsd "$document"
    moved/bin/pidf-conform run --rfc 7459 -- moved/bin/pidf-convert --to json
    for tool in lint convert conform; do grep -q -e 'Examples' "moved/share/man/man1/pidf-$tool.1"; done
    cpack --config "$build/CPackConfig.cmake" -B package
    dpkg-deb --field package/*.deb Depends | grep libxml2
    dpkg-deb --extract package/*.deb unpacked
    unpacked/usr/bin/pidf-lint --validator xerces "$document"
    ;;
  shared)
    cmake -S "$source" -B libraries -G Ninja -DBUILD_SHARED_LIBS=ON -DPIDFLO_BUILD_TOOLS=OFF -DCMAKE_BUILD_TYPE=None -DCMAKE_UNITY_BUILD=ON
    cmake --build libraries
    cmake --install libraries --prefix "$scratch/prefix"
    build_and_run_consumer -DCMAKE_PREFIX_PATH="$scratch/prefix"
    build_with_pkg_config "$scratch/prefix"
    for function in $(grep '^PIDFLO_API' prefix/include/pidflo.h | grep -o 'pidflo_[a-z_]*(' | tr -d '('); do
      nm -D --defined-only prefix/lib/libpidflo-conformance.so | grep -w "$function"
    done
    for library in codec conformance; do
      readelf -d "prefix/lib/libpidflo-$library.so" | grep "SONAME.*libpidflo-$library.so.0"
      if nm -DC --defined-only "prefix/lib/libpidflo-$library.so" | grep -E ' [A-Za-z] pidflo::(detail|rules)'; then exit 1; fi
    done
    ;;
  drop-in)
    cmake --build "$build" --target pidflo-drop-in
    cp -r "$build/drop-in" .
    c++ -std=c++17 -Wall -Wextra -Werror -c drop-in/pidflo.cpp "${xml_flags[@]}"
    cc -I drop-in "$consumer/plain_c.c" pidflo.o "${xml_flags[@]}" -lstdc++ -lm -o plain_c
    ./plain_c
    ;;
  threads)
    build_and_run_consumer -DPIDFLO_SOURCE="$source" -DCMAKE_UNITY_BUILD=ON -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ \
      -DCMAKE_C_FLAGS=-fsanitize=thread -DCMAKE_CXX_FLAGS=-fsanitize=thread
    ;;
  docs)
    # Each C and C++ block of the manual is a whole program, which runs in the root of the checkout.
    awk '/^```(cpp|c)$/ { file = sprintf("example%d.%s", ++count, substr($0, 4)); next }
         /^```/ { file = "" } file { print > file }' "$source/README.md" "$source"/docs/{library,vendoring}.md
    for example in example*.c*; do
      cc -Wall -Wextra -Werror -I "$source/codec/include" -I "$source/conformance/include" "$example" \
        -L "$build/lib" -Wl,-rpath,"$build/lib" -lpidflo-conformance -lpidflo-codec "${xml_flags[@]}" -lstdc++ -lm -o example
      (cd "$source" && "$scratch/example")
    done
    ;;
  *) exit 2 ;;
esac
