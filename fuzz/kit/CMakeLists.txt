# What others use to fuzz their stacks. pidf-conform generates its cases with the same mutator.
file(GLOB sources CONFIGURE_DEPENDS ../mutator/*.cpp)
list(FILTER sources EXCLUDE REGEX "libfuzzer_hook")
add_library(pidflo_mutator_objects OBJECT ${sources})
add_library(pidflo_mutator STATIC $<TARGET_OBJECTS:pidflo_mutator_objects>)
target_include_directories(pidflo_mutator PUBLIC ../mutator)

# Each file is a member of its own, so a harness with its own fuzz target gets the mutator alone.
add_library(pidflo_fuzz STATIC $<TARGET_OBJECTS:pidflo_mutator_objects> ../mutator/libfuzzer_hook.cpp fuzz_target.cpp names_part.cpp
  oracle.cpp)
add_library(pidflo::fuzz ALIAS pidflo_fuzz)
set_target_properties(pidflo_fuzz PROPERTIES EXPORT_NAME fuzz OUTPUT_NAME pidflo-fuzz UNITY_BUILD OFF)
target_include_directories(pidflo_fuzz PRIVATE ../mutator
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(pidflo_fuzz PUBLIC pidflo_codec)
# The engines refer to these only weakly, which takes nothing from an archive.
target_link_options(pidflo_fuzz INTERFACE LINKER:-u,LLVMFuzzerCustomMutator,-u,LLVMFuzzerTestOneInput)

add_library(pidflo-afl-mutator MODULE afl_hook.cpp)
set_target_properties(pidflo-afl-mutator PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/pidflo)
target_link_libraries(pidflo-afl-mutator PRIVATE pidflo_mutator)

foreach(target pidflo_mutator_objects pidflo_fuzz pidflo-afl-mutator)
  pidflo_target_defaults(${target})
endforeach()

if(PIDFLO_INSTALL AND NOT PIDFLO_LIBRARY_SOURCES)
  install(TARGETS pidflo_fuzz EXPORT pidflo-targets)
  install(TARGETS pidflo-afl-mutator DESTINATION ${CMAKE_INSTALL_LIBDIR}/pidflo)
  install(FILES include/pidflo_fuzz.h TYPE INCLUDE)
  install(FILES ../pidflo.dict DESTINATION ${CMAKE_INSTALL_DATADIR}/pidflo/fuzz)
  install(DIRECTORY ../seeds ../harnesses DESTINATION ${CMAKE_INSTALL_DATADIR}/pidflo/fuzz)
endif()
