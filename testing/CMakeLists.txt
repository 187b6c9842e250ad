# What tests, fuzz targets and benchmarks share.
add_library(pidflo_fixtures STATIC fixtures.cpp amplifiers.cpp packets.cpp renderings.cpp)
pidflo_target_defaults(pidflo_fixtures)
target_include_directories(pidflo_fixtures PUBLIC .)
target_link_libraries(pidflo_fixtures PUBLIC pidflo_conformance_internal)

if(PIDFLO_BUILD_TOOLS)
  add_library(pidflo_simulator STATIC simulator/network.cpp simulator/simulator.cpp)
  pidflo_target_defaults(pidflo_simulator)
  target_link_libraries(pidflo_simulator PUBLIC pidflo_fixtures)

  find_package(PkgConfig REQUIRED)
  pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)
  add_library(pidflo_workbooks STATIC workbooks.cpp)
  pidflo_target_defaults(pidflo_workbooks)
  target_link_libraries(pidflo_workbooks PUBLIC pidflo_fixtures PRIVATE PkgConfig::libzip)
endif()

add_library(pidflo_allocations STATIC allocations.cpp)
pidflo_target_defaults(pidflo_allocations)
target_link_libraries(pidflo_allocations PUBLIC LibXml2::LibXml2)

if(NOT PIDFLO_BUILD_TESTS)
  return()
endif()
add_library(pidflo_test_support STATIC support.cpp)
pidflo_target_defaults(pidflo_test_support)
target_link_libraries(pidflo_test_support PUBLIC pidflo_fixtures)
target_compile_definitions(pidflo_test_support PRIVATE PIDFLO_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

if(NOT PIDFLO_BUILD_TOOLS)
  # The libraries alone are tested with other standard libraries too, so Boost.Test is compiled from its headers.
  find_package(Boost 1.71 REQUIRED)
  target_link_libraries(pidflo_test_support PUBLIC Boost::headers)
  return()
endif()
find_package(Boost 1.71 REQUIRED COMPONENTS unit_test_framework)
target_link_libraries(pidflo_test_support PUBLIC Boost::unit_test_framework)
target_compile_definitions(pidflo_test_support PUBLIC BOOST_TEST_DYN_LINK)
