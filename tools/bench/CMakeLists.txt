find_package(benchmark REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(rivals REQUIRED IMPORTED_TARGET libosip2 sofia-sip-ua)

function(pidflo_add_benchmark name)
  add_executable(${name} ${ARGN})
  pidflo_target_defaults(${name})
  # The two SIP stacks declare the same names.
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin UNITY_BUILD OFF)
  target_link_libraries(${name} PRIVATE pidflo_fixtures)
endfunction()

pidflo_add_benchmark(bench-codec codec.cpp xml_rivals.cpp osip_rival.cpp sofia_rival.cpp)
target_link_libraries(bench-codec PRIVATE benchmark::benchmark PkgConfig::rivals)
pidflo_add_benchmark(bench-limits limits.cpp)
pidflo_add_benchmark(bench-capture capture.cpp)
pidflo_add_benchmark(bench-towns towns.cpp)
