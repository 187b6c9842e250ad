add_subdirectory(lib)

find_package(CLI11 2.1 REQUIRED)
find_package(Threads REQUIRED)
find_package(XercesC 3.2)

# Where the tools find their module and the corpus, from their own folder. The build tree gets the same layout.
file(RELATIVE_PATH module_dir ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/pidflo)
file(RELATIVE_PATH data_dir ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/pidflo)
set(bin_dir ${PROJECT_BINARY_DIR}/bin)
file(MAKE_DIRECTORY ${bin_dir} ${bin_dir}/${data_dir})
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/corpus ${bin_dir}/${data_dir}/corpus SYMBOLIC)

# Files, the terminal and loadable modules, for the front ends that run on an operating system.
pidflo_add_stage(system pidflo_lint)
target_compile_definitions(pidflo_system PRIVATE PIDFLO_MODULE_DIR="${module_dir}")
target_link_libraries(pidflo_system PRIVATE ${CMAKE_DL_LIBS} Threads::Threads)

# All of pidf-conform but main(), so that the tests can read the corpus as it does.
file(GLOB sources CONFIGURE_DEPENDS pidf-conform/*.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(pidflo_conform STATIC ${sources})
pidflo_target_defaults(pidflo_conform)
target_include_directories(pidflo_conform PUBLIC pidf-conform)
target_compile_definitions(pidflo_conform PUBLIC PIDFLO_DATA_DIR="${data_dir}")
target_link_libraries(pidflo_conform PUBLIC pidflo_system pidflo_mutator)

foreach(tool lint convert conform)
  add_executable(pidf-${tool} pidf-${tool}/main.cpp)
  pidflo_target_defaults(pidf-${tool})
  set_target_properties(pidf-${tool} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${bin_dir})
  target_link_libraries(pidf-${tool} PRIVATE pidflo_system CLI11::CLI11)
  if(PIDFLO_INSTALL)
    install(TARGETS pidf-${tool})
  endif()
  if(PIDFLO_INSTALL AND NOT CMAKE_CROSSCOMPILING)
    add_custom_command(TARGET pidf-${tool} POST_BUILD
      COMMAND ${CMAKE_COMMAND} -DTOOL=$<TARGET_FILE:pidf-${tool}> -DVERSION=${PROJECT_VERSION}
        -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/pidf-${tool}.1 -P ${PROJECT_SOURCE_DIR}/cmake/ManPage.cmake VERBATIM)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/pidf-${tool}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  endif()
endforeach()
target_sources(pidf-lint PRIVATE pidf-lint/command.cpp pidf-lint/run.cpp)
target_link_libraries(pidf-conform PRIVATE pidflo_conform)

# Only for clang-tidy, which takes its flags from here. tools/web links these, for WebAssembly.
add_library(pidflo_web_host OBJECT EXCLUDE_FROM_ALL web/engine/entry.cpp web/engine/host_system.cpp)
pidflo_target_defaults(pidflo_web_host)
target_include_directories(pidflo_web_host PRIVATE pidf-lint)
target_link_libraries(pidflo_web_host PRIVATE pidflo_system)

if(XercesC_FOUND)
  add_library(pidflo-xerces MODULE lib/system/xerces/module.cpp)
  pidflo_target_defaults(pidflo-xerces)
  set_target_properties(pidflo-xerces PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${bin_dir}/${module_dir})
  target_include_directories(pidflo-xerces PRIVATE lib/judge lib/system)
  target_link_libraries(pidflo-xerces PRIVATE XercesC::XercesC)
  add_dependencies(pidflo_system pidflo-xerces)
  if(PIDFLO_INSTALL)
    install(TARGETS pidflo-xerces DESTINATION ${CMAKE_INSTALL_LIBDIR}/pidflo)
  endif()
endif()
