# What tests, fuzz targets and benchmarks share.
add_library(pidflo_fixtures STATIC fixtures.cpp packets.cpp)
pidflo_target_defaults(pidflo_fixtures)
target_include_directories(pidflo_fixtures PUBLIC .)
target_link_libraries(pidflo_fixtures PUBLIC pidflo_tools)

if(NOT PIDFLO_BUILD_TESTS)
  return()
endif()
find_package(Boost 1.71 REQUIRED COMPONENTS unit_test_framework)
add_library(pidflo_test_support STATIC support.cpp)
pidflo_target_defaults(pidflo_test_support)
target_link_libraries(pidflo_test_support PUBLIC pidflo_fixtures Boost::unit_test_framework)
target_compile_definitions(pidflo_test_support PUBLIC BOOST_TEST_DYN_LINK
  PRIVATE PIDFLO_SOURCE_DIR="${PROJECT_SOURCE_DIR}" PIDFLO_BIN_DIR="${PROJECT_BINARY_DIR}/bin")
