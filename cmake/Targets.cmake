# Settings that every target of the project shares. None of them reaches a parent project.

if(BUILD_SHARED_LIBS AND PIDFLO_HIDE_SYMBOLS)
  message(FATAL_ERROR "PIDFLO_HIDE_SYMBOLS is for static libraries: shared ones would export nothing")
endif()
set(pidflo_export_definitions
  $<$<BOOL:${BUILD_SHARED_LIBS}>:PIDFLO_BUILDING_DLL> $<$<BOOL:${PIDFLO_HIDE_SYMBOLS}>:PIDFLO_HIDDEN>)

function(pidflo_target_defaults target)
  set_target_properties(${target} PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  if(NOT EMSCRIPTEN)
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  endif()
  target_compile_features(${target} PRIVATE cxx_std_17)
  if(PROJECT_IS_TOP_LEVEL AND NOT MSVC)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow
      $<$<BOOL:${PIDFLO_WERROR}>:-Werror>)
  endif()
endfunction()

# Makes pidflo::<name> from include/ and src/ of the current folder. The tools and tests link the same objects through
# pidflo_<name>_internal, which also lets them see codec/src/base and spares them a shared library at run time.
function(pidflo_add_library name)
  add_library(pidflo_${name}_objects OBJECT ${ARGN})
  pidflo_target_defaults(pidflo_${name}_objects)
  target_include_directories(pidflo_${name}_objects PUBLIC include PRIVATE src)
  target_compile_definitions(pidflo_${name}_objects PRIVATE ${pidflo_export_definitions})
  if(NOT MSVC)
    # So that a host's --gc-sections leaves out what it does not call, such as the tables of places.
    target_compile_options(pidflo_${name}_objects PRIVATE -ffunction-sections -fdata-sections)
  endif()
  pidflo_list_rules(pidflo_${name}_objects ${name} pidflo::detail)

  add_library(pidflo_${name} $<TARGET_OBJECTS:pidflo_${name}_objects>)
  add_library(pidflo::${name} ALIAS pidflo_${name})
  # C++ structs may gain members in any minor release.
  set_target_properties(pidflo_${name} PROPERTIES EXPORT_NAME ${name} OUTPUT_NAME pidflo-${name}
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
    INSTALL_RPATH "$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>")
  target_compile_definitions(pidflo_${name} INTERFACE $<$<BOOL:${PIDFLO_HIDE_SYMBOLS}>:PIDFLO_HIDDEN>)
  target_compile_features(pidflo_${name} PUBLIC cxx_std_17)
  target_include_directories(pidflo_${name} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

  add_library(pidflo_${name}_internal STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:pidflo_${name}_objects>)
  target_include_directories(pidflo_${name}_internal PUBLIC include ${CMAKE_CURRENT_BINARY_DIR}/generated/${name})
endfunction()

# One Boost.Test program, run by CTest as one test.
function(pidflo_add_test name)
  add_executable(${name} ${ARGN})
  pidflo_target_defaults(${name})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  target_link_libraries(${name} PRIVATE pidflo_test_support)
  # Optimising the tests' own code costs far more time than it saves.
  target_compile_options(${name} PRIVATE -O0)
  add_test(NAME ${name} COMMAND ${name} --report_level=short "--run_test=!@reference")
endfunction()

# The program's cases that read the standards' own files. CTest reports them as skipped without PIDFLO_REFERENCE_DIR.
function(pidflo_add_reference_test name)
  add_test(NAME ${name}_reference
    COMMAND sh -c "[ -d \"$PIDFLO_REFERENCE_DIR\" ] || exit 77; exec \"$0\" --report_level=short --run_test=@reference"
      $<TARGET_FILE:${name}>)
  set_tests_properties(${name}_reference PROPERTIES SKIP_RETURN_CODE 77)
endfunction()
