pidflo_add_test(codec_tests c_api_test.cpp decode_test.cpp encode_test.cpp encodings_test.cpp estimate_test.cpp json_test.cpp
  limits_test.cpp ng911_test.cpp recovery_test.cpp rewrite_test.cpp sip_test.cpp)
target_link_libraries(codec_tests PRIVATE pidflo_allocations)
pidflo_add_reference_test(codec_tests)

# Programs of their own, since they are about the first and the last use of libxml2 in a process.
pidflo_add_test(host_tests host_test.cpp)
find_package(Threads REQUIRED)
target_link_libraries(host_tests PRIVATE Threads::Threads)
add_executable(host_exit host_exit.cpp)
pidflo_target_defaults(host_exit)
target_link_libraries(host_exit PRIVATE pidflo_fixtures Threads::Threads)
add_test(NAME host_exit COMMAND host_exit)

if(PIDFLO_BUILD_TOOLS)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(oracles REQUIRED IMPORTED_TARGET libosip2)
  pidflo_add_test(oracle_tests sip_oracle_test.cpp)
  target_link_libraries(oracle_tests PRIVATE PkgConfig::oracles pidflo_rewrite_checks)
  pidflo_add_reference_test(oracle_tests)
endif()
