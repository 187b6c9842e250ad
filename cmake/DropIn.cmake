# Writes both libraries as one source file beside their public headers.
# cmake -DSOURCE=<checkout> -DSCHEMAS=<generated schema_files.cpp> -DOUTPUT=<folder> -P DropIn.cmake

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
    foreach(library codec conformance)
      set(header ${SOURCE}/${library}/src/${name})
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
file(WRITE ${OUTPUT}/pidflo.cpp "// pidflo in one file, generated from its sources. Compile as C++17, and link libxml2.\n")
file(GLOB_RECURSE sources ${SOURCE}/codec/src/*.cpp ${SOURCE}/conformance/src/*.cpp)
foreach(path IN LISTS sources SCHEMAS)
  append_file(${path})
endforeach()
