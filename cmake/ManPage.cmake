# Makes a tool's man page from its --help, so that the two cannot differ.
# cmake -DTOOL=<path> -DVERSION=<version> -DOUTPUT=<file> -P ManPage.cmake
get_filename_component(name ${TOOL} NAME)
execute_process(COMMAND ${TOOL} --help OUTPUT_VARIABLE help COMMAND_ERROR_IS_FATAL ANY)
string(REPLACE "\\" "\\e" help "${help}")
string(REPLACE "-" "\\-" help "${help}")
string(REGEX MATCH "^([^\n]*)\nUsage: ([^\n]*)\n+(.*)$" matched "${help}")
string(TOUPPER ${name} title)
file(WRITE ${OUTPUT} ".TH ${title} 1 \"\" \"pidflo ${VERSION}\"
.SH NAME
${name} \\- ${CMAKE_MATCH_1}
.SH SYNOPSIS
${CMAKE_MATCH_2}
.SH DESCRIPTION
.nf
${CMAKE_MATCH_3}.fi
.SH SEE ALSO
.BR pidf\\-lint (1),
.BR pidf\\-convert (1),
.BR pidf\\-conform (1),
and the manual in share/doc/pidflo.
")
