# pidf-lint as WebAssembly, and the page and the npm package around it. ./dev web configures this.
set(tools ${PROJECT_SOURCE_DIR}/tools)
add_executable(engine engine/entry.cpp engine/host_system.cpp ${tools}/pidf-lint/command.cpp ${tools}/pidf-lint/run.cpp
  ${tools}/lib/system/loading.cpp ${tools}/lib/system/terminal.cpp)
pidflo_target_defaults(engine)
target_include_directories(engine PRIVATE ${tools}/pidf-lint ${tools}/lib/system)
target_link_libraries(engine PRIVATE pidflo_lint CLI11::CLI11)
set_target_properties(engine PROPERTIES SUFFIX .wasm)
# Without Emscripten's JavaScript: engine/engine.ts gives the module the little that it needs.
target_link_options(engine PRIVATE -O1 --no-entry --strip-all -sSTANDALONE_WASM -sEXPORTED_FUNCTIONS=_pidf_lint
  -sALLOW_MEMORY_GROWTH -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0)

set(page ${PROJECT_BINARY_DIR}/pidf-lint.html)
file(GLOB_RECURSE web_files CONFIGURE_DEPENDS engine/*.ts page/* npm/* viewer/* cmake/*)
add_custom_command(OUTPUT ${page} ${PROJECT_BINARY_DIR}/pidf-lint-${PROJECT_VERSION}.tgz
  COMMAND ${CMAKE_COMMAND} -DESBUILD=${PIDFLO_ESBUILD} -DLEAFLET=${PIDFLO_LEAFLET} -DVERSION=${PROJECT_VERSION}
    -DENGINE=$<TARGET_FILE:engine> -DSOURCES=${PIDFLO_LIBRARY_SOURCES} -DOUTPUT=${PROJECT_BINARY_DIR}
    -P ${CMAKE_CURRENT_SOURCE_DIR}/cmake/WritePageAndPackage.cmake
  DEPENDS engine ${web_files} COMMENT "Writing ${page} and the npm package" VERBATIM)
add_custom_target(web DEPENDS ${page})
