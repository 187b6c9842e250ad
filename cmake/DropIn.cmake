# Writes both libraries as one source file beside their public headers.
# cmake -DSOURCE=<checkout> -DBUILD=<configured build folder> -DOUTPUT=<folder> -P DropIn.cmake

cmake_minimum_required(VERSION 3.21)

# Appends a file, after the private headers that it includes and that are not there yet.
function(append_file path)
  get_property(written GLOBAL PROPERTY written_files)
  if(path IN_LIST written)
    return()
  endif()
  set_property(GLOBAL APPEND PROPERTY written_files ${path})
  file(READ ${path} text)
  string(REGEX MATCHALL "#include \"[^\"]+\"" directives "${text}")
  foreach(directive IN LISTS directives)
    string(REGEX REPLACE "#include \"(.+)\"" "\\1" name ${directive})
    foreach(folder ${SOURCE}/codec/src ${SOURCE}/codec/src/base ${SOURCE}/conformance/src ${SOURCE}/conformance/src/base
        ${BUILD}/codec/generated/codec ${BUILD}/conformance/generated/conformance)
      set(header ${folder}/${name})
      if(EXISTS ${header} AND name MATCHES "\\.inc$")
        file(READ ${header} table)
        string(REPLACE ${directive} "${table}" text "${text}")
      elseif(EXISTS ${header})
        append_file(${header})
        string(REPLACE "${directive}\n" "" text "${text}")
      endif()
    endforeach()
  endforeach()
  string(REPLACE "#pragma once\n" "" text "${text}")
  file(APPEND ${OUTPUT}/pidflo.cpp "\n${text}")
endfunction()

file(REMOVE_RECURSE ${OUTPUT})
file(COPY ${SOURCE}/codec/include/ ${SOURCE}/conformance/include/ ${SOURCE}/LICENSE DESTINATION ${OUTPUT})
# The headers name each other without their folder, so that they need no include path.
file(GLOB headers ${OUTPUT}/pidflo/*)
foreach(header IN LISTS headers)
  file(READ ${header} text)
  string(REPLACE "#include \"pidflo/" "#include \"" text "${text}")
  file(WRITE ${header} "${text}")
endforeach()
file(WRITE ${OUTPUT}/pidflo.cpp "// pidflo in one file, generated from its sources. Compile as C++17, and link libxml2.\n")
file(GLOB_RECURSE sources ${SOURCE}/codec/src/*.cpp ${SOURCE}/conformance/src/*.cpp
  ${BUILD}/codec/generated/*.cpp ${BUILD}/conformance/generated/*.cpp)
foreach(path IN LISTS sources)
  append_file(${path})
endforeach()
