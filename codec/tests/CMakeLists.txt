find_package(PkgConfig REQUIRED)
pkg_check_modules(oracles REQUIRED IMPORTED_TARGET libosip2 gmime-3.0)

pidflo_add_test(codec_tests decode_test.cpp encode_test.cpp limits_test.cpp schema_test.cpp sip_test.cpp sip_oracle_test.cpp)
target_link_libraries(codec_tests PRIVATE pidflo_mutator PkgConfig::oracles)
pidflo_add_reference_test(codec_tests)

# A program of its own, since it is about the first use of libxml2 in a process.
pidflo_add_test(host_tests host_test.cpp)
