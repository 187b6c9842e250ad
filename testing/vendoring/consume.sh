#!/usr/bin/env bash
# Tries one way of consuming pidflo: consume.sh WAY SOURCE_DIR BUILD_DIR
set -euo pipefail
way=$1 source=$2 build=$3
consumer=$source/testing/vendoring/consumer
releases=("$source"/testing/released/*/)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
read -ra xml_flags <<<"$(pkg-config --cflags --libs libxml-2.0)"

build_and_run_consumer() {
  cmake -S "$consumer" -B host -G Ninja "$@"
  cmake --build host
  for program in codec_only codec_only_c plain_c stable_c threads; do "host/$program"; done
}

build_with_pkg_config() {
  for pair in pidflo:plain_c pidflo-c:plain_c pidflo-codec:codec_only_c; do
    read -ra flags <<<"$(PKG_CONFIG_PATH=$(dirname "$(find "$1" -name pidflo.pc)") pkg-config --cflags --libs "${pair%:*}")"
    cc -std=c99 -Wall -Wpedantic -Werror "$consumer/${pair#*:}.c" "${flags[@]}" -o program
    LD_LIBRARY_PATH=$1/lib ./program
  done
}

# Each C and C++ block of these pages is a whole program, which runs in the root of the checkout.
run_programs_in() {
  awk '/^```(cpp|c)$/ { file = sprintf("example%d.%s", ++count, substr($0, 4)); next }
       /^```/ { file = "" } file { print > file }' "$@"
  for example in example*.c*; do
    build_against_static_libraries "$example" -o example
    (cd "$source" && "$scratch/example")
  done
}

build_against_static_libraries() {
  cc -Wall -Wextra -Werror -I "$source/codec/include" -I "$source/conformance/include" "$@" \
    -L "$build/lib" -Wl,-rpath,"$build/lib" -lpidflo-conformance -lpidflo-codec "${xml_flags[@]}" -lstdc++ -lm
}

# Compiles a statement with Clang. `make` gives a temporary string.
compiles_quietly() {
  echo "#include <pidflo/check.hpp>
    using namespace pidflo; std::string make(); void use(std::size_t); void f() { $1 }" |
    clang++ -std=c++17 -Wall -Wextra -Werror -fsyntax-only -I "$source/codec/include" -I "$source/conformance/include" -x c++ -
}

case $way in
  subdirectory-with-threads)
    # Each file by itself, and with the threads under ThreadSanitizer.
    build_and_run_consumer -DPIDFLO_SOURCE="$source" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ \
      -DCMAKE_C_FLAGS=-fsanitize=thread -DCMAKE_CXX_FLAGS=-fsanitize=thread
    if grep -q -e -Wall host/compile_commands.json; then exit 1; fi
    ;;
  fetch-without-exceptions)
    mkdir repository
    cp -r "$source"/{CMakeLists.txt,cmake,codec,conformance,schemas} repository
    git -C repository init -q -b main
    git -C repository add .
    git -C repository -c user.name=test -c user.email=test@example.com commit -qm test
    build_and_run_consumer -DPIDFLO_REPOSITORY="file://$scratch/repository" -DCMAKE_UNITY_BUILD=ON -DCMAKE_CXX_FLAGS="-fno-exceptions -fno-rtti" \
      -DPIDFLO_HIDE_SYMBOLS=ON -DCMAKE_EXE_LINKER_FLAGS=-rdynamic
    if nm -D --defined-only host/plain_c | grep ' pidflo_'; then exit 1; fi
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
    for tool in lint watch convert conform; do grep -q -e 'Examples' "moved/share/man/man1/pidf-$tool.1"; done
    cpack --config "$build/CPackConfig.cmake" -B package
    dpkg-deb --field package/*.deb Depends | grep libxml2
    dpkg-deb --extract package/*.deb unpacked
    unpacked/usr/bin/pidf-lint --validator xerces "$document"
    ;;
  shared)
    cmake -S "$source" -B libraries -G Ninja -DBUILD_SHARED_LIBS=ON -DPIDFLO_BUILD_TOOLS=OFF -DCMAKE_BUILD_TYPE=None -DCMAKE_UNITY_BUILD=ON \
      -DCMAKE_CXX_FLAGS=-g
    cmake --build libraries
    cmake --install libraries --prefix "$scratch/prefix"
    build_and_run_consumer -DCMAKE_PREFIX_PATH="$scratch/prefix"
    build_with_pkg_config "$scratch/prefix"
    for function in $(grep '^PIDFLO_API' prefix/include/pidflo.h | grep -o 'pidflo_[a-z_]*(' | tr -d '('); do
      nm -D --defined-only prefix/lib/libpidflo-conformance.so | grep -w "$function"
    done
    for library in codec conformance; do
      readelf -d "prefix/lib/libpidflo-$library.so" | grep "SONAME.*libpidflo-$library.so.0.[1-9]"
      if nm -DC --defined-only "prefix/lib/libpidflo-$library.so" | grep -E ' [A-Za-z] pidflo::(detail|rules)'; then exit 1; fi
    done
    if nm -D --defined-only prefix/lib/libpidflo-c.so | grep -v ' pidflo_'; then exit 1; fi
    cc -I prefix/include "$consumer/finding_layout.c" -o layout
    for released in "${releases[@]}"; do
      abidiff --exported-interfaces-only --no-added-syms --no-architecture --ignore-soname --headers-dir2 "$source/codec/include" \
        --drop-private-types --suppressions "$source/testing/vendoring/c.abignore" "$released/c.abi" prefix/lib/libpidflo-c.so
      # Told that a struct may grow, abidiff overlooks its other changes too.
      cc -I "$released/include" "$consumer/finding_layout.c" -o released_layout
      diff <(./released_layout) <(./layout)
    done
    # A program that was compiled with the header of 0.1, and asks for the library by the soname of 0.1.
    mkdir old
    nm -D --defined-only prefix/lib/libpidflo-c.so | awk '{ print "void " $3 "(void) {}" }' |
      cc -shared -fPIC -Wl,-soname,libpidflo-conformance.so.0 -x c - -o old/libpidflo-conformance.so
    cc -I "${releases[0]}/include" "$consumer/plain_c.c" -L old -lpidflo-conformance -o old/program
    LD_LIBRARY_PATH=prefix/lib old/program
    ;;
  drop-in)
    cmake --build "$build" --target pidflo-drop-in
    cp -r "$build/drop-in" .
    # A compiler for Windows would read any other byte in its own code page.
    if LC_ALL=C grep -rqP '[^\x00-\x7F]' drop-in; then exit 1; fi
    c++ -std=c++17 -Wall -Wextra -Werror -fPIC -DPIDFLO_HIDDEN -fvisibility=hidden -ffunction-sections -fdata-sections \
      -c drop-in/pidflo.cpp "${xml_flags[@]}"
    for program in plain_c codec_only_c; do
      cc -I drop-in "$consumer/$program.c" pidflo.o "${xml_flags[@]}" -lstdc++ -lm -Wl,--gc-sections -o $program
      ./$program
    done
    # Only a program that checks gets the table of towns.
    grep -q Carrollwood plain_c
    if grep -q Carrollwood codec_only_c; then exit 1; fi
    cc -I drop-in -shared -fPIC "$consumer/plain_c.c" pidflo.o "${xml_flags[@]}" -lstdc++ -lm -o module.so
    if nm -D --defined-only module.so | grep -E ' (pidflo_|_ZNK?6pidflo)'; then exit 1; fi
    ;;
  drop-in-codec)
    cmake --build "$build" --target pidflo-drop-in-codec
    cp -r "$build/drop-in-codec" .
    c++ -std=c++17 -Wall -Wextra -Werror -I drop-in-codec drop-in-codec/pidflo.cpp "$consumer/codec_only.cpp" "${xml_flags[@]}" -o codec_only
    ./codec_only
    ;;
  docs)
    run_programs_in "$source/README.md" "$source"/docs/{library,c-api,ng911,rewriting}.md
    ;;
  released)
    run_programs_in "${releases[@]/%/programs.md}"
    read -ra sofia_flags <<<"$(pkg-config --cflags --libs sofia-sip-ua)"
    for released in "${releases[@]}"; do
      build_against_static_libraries -x c - -x none "${sofia_flags[@]}" -o uas <"$released/uas.c.txt"
    done
    ;;
  borrowing)
    compiles_quietly 'for (auto& f : decode(make()).findings()) use(f.range.offset);
      use(decode(make())->primary_location()->info.size()); use(sip::parse(make())->parts.size());
      for (auto& t : (*decode(make())).tuples) use(t.id.size());'
    for dangling in 'const Location* l = decode(make())->primary_location(); use(l->info.size());' \
      'const Location* l = sip::locations("").primary_location(); use(l->info.size());'; do
      compiles_quietly "$dangling" 2>warnings && exit 1
      grep -e -Wdangling warnings
    done
    ;;
  *) exit 2 ;;
esac
