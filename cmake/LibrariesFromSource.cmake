# The tools' libraries for WebAssembly and for static programs, under the names that find_package gives them.
# PIDFLO_LIBRARY_SOURCES holds Debian's source packages, as debian-sources.sh unpacks them.
#
# Debian's own libxml2.a needs 30 MB of ICU, and some of the others have no static form. Their build systems would probe
# the compiler some 170 times, which takes minutes with Emscripten. So their configuration templates are filled in here,
# with what musl and glibc both have.

# Makes a target of headers that are installed on this machine. Naming /usr/include itself would bring in glibc's.
function(pidflo_borrow_headers target folder)
  set(links ${PROJECT_BINARY_DIR}/headers)
  file(MAKE_DIRECTORY ${links})
  file(CREATE_LINK /usr/include/${folder} ${links}/${folder} SYMBOLIC)
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE ${links})
endfunction()

function(pidflo_foreign_library name folder)
  list(TRANSFORM ARGN PREPEND ${PIDFLO_LIBRARY_SOURCES}/${folder}/)
  list(TRANSFORM ARGN APPEND .c)
  add_library(${name} STATIC EXCLUDE_FROM_ALL ${ARGN})
  set_target_properties(${name} PROPERTIES UNITY_BUILD OFF)
  target_compile_options(${name} PRIVATE -w)
  target_include_directories(${name} SYSTEM PUBLIC ${PIDFLO_LIBRARY_SOURCES}/${folder})
endfunction()

function(pidflo_build_libxml2)
  set(source ${PIDFLO_LIBRARY_SOURCES}/libxml2)
  set(made ${PROJECT_BINARY_DIR}/libxml2)
  file(STRINGS ${source}/debian/changelog newest LIMIT_COUNT 1)
  string(REGEX MATCH "([0-9]+)\\.([0-9]+)\\.([0-9]+)" VERSION "${newest}")
  math(EXPR LIBXML_VERSION_NUMBER "${CMAKE_MATCH_1} * 10000 + ${CMAKE_MATCH_2} * 100 + ${CMAKE_MATCH_3}")
  # No network, no catalogues and no iconv: the codec converts the encodings that it reads.
  foreach(feature C14N CATALOG DEBUG DOCB FTP HTML HTTP ICONV ICU ISO8859X LEGACY LZMA MEM_DEBUG MODULES READER RUN_DEBUG
      SCHEMATRON THREAD_ALLOC TRIO WRITER XINCLUDE XPTR ZLIB)
    set(WITH_${feature} 0)
  endforeach()
  foreach(feature OUTPUT PATTERN PUSH REGEXPS SAX1 SCHEMAS THREADS TREE VALID XPATH)
    set(WITH_${feature} 1)
  endforeach()
  foreach(fact CTYPE_H ERRNO_H FCNTL_H FLOAT_H INTTYPES_H LIMITS_H MATH_H PTHREAD_H RAND RAND_R SRAND STDARG_H STDINT_H
      STDLIB_H STRING_H SYS_STAT_H SYS_TYPES_H TIME TIME_H UNISTD_H VA_COPY)
    set(HAVE_${fact} ON)
  endforeach()
  configure_file(${source}/config.h.cmake.in ${made}/private/config.h)
  configure_file(${source}/include/libxml/xmlversion.h.in ${made}/libxml/xmlversion.h)
  pidflo_foreign_library(own_xml2 libxml2 SAX2 buf chvalid dict encoding entities error globals hash list parser
    parserInternals pattern relaxng threads tree uri valid xmlIO xmlmemory xmlregexp xmlsave xmlschemas xmlschemastypes
    xmlstring xmlunicode xpath)
  target_include_directories(own_xml2 SYSTEM BEFORE PUBLIC ${made} ${source}/include PRIVATE ${made}/private)
  # On Linux it binds pthreads weakly, and in a static program would take itself to have one thread.
  set_source_files_properties(${source}/threads.c PROPERTIES COMPILE_OPTIONS -U__linux__)
  add_library(LibXml2::LibXml2 ALIAS own_xml2)
endfunction()

function(pidflo_build_libzip)
  set(PROJECT_SOURCE_DIR ${PIDFLO_LIBRARY_SOURCES}/libzip)
  set(PROJECT_BINARY_DIR ${PROJECT_BINARY_DIR}/libzip)
  set(CMAKE_UNITY_BUILD OFF)
  foreach(fact FILENO FSEEKO FTELLO LOCALTIME_R MKSTEMP SNPRINTF STDBOOL_H STRCASECMP STRDUP STRINGS_H STRTOLL STRTOULL UNISTD_H)
    set(HAVE_${fact} ON)
  endforeach()
  foreach(bits 8 16 32 64)
    set(ZIP_INT${bits}_T int${bits}_t)
    set(ZIP_UINT${bits}_T uint${bits}_t)
  endforeach()
  set(LIBZIP_TYPES_INCLUDE "#include <inttypes.h>")
  set(ZIP_NULLABLE_DEFINES "#define _Nullable\n#define _Nonnull")
  set(SIZEOF_OFF_T 8)
  set(SIZEOF_SIZE_T ${CMAKE_SIZEOF_VOID_P})
  configure_file(${PROJECT_SOURCE_DIR}/cmake-config.h.in ${PROJECT_BINARY_DIR}/config.h)
  configure_file(${PROJECT_SOURCE_DIR}/cmake-zipconf.h.in ${PROJECT_BINARY_DIR}/zipconf.h)
  add_subdirectory(${PROJECT_SOURCE_DIR}/lib ${PROJECT_BINARY_DIR}/lib EXCLUDE_FROM_ALL)
  target_compile_options(zip PRIVATE -w)
endfunction()

function(pidflo_build_liblzma)
  set(source ${PIDFLO_LIBRARY_SOURCES}/xz-utils/src)
  pidflo_foreign_library(own_lzma xz-utils/src/liblzma check/check check/crc32_small check/crc64_small check/sha256
    common/block_decoder common/block_header_decoder common/block_util common/common common/filter_common
    common/filter_decoder common/filter_flags_decoder common/index_hash common/stream_decoder common/stream_flags_common
    common/stream_flags_decoder common/vli_decoder common/vli_size lz/lz_decoder lzma/lzma2_decoder lzma/lzma_decoder)
  set(folders check common delta lz lzma rangecoder simple)
  list(TRANSFORM folders PREPEND ${source}/liblzma/)
  target_include_directories(own_lzma SYSTEM PUBLIC ${source}/liblzma/api PRIVATE ${source}/common ${folders})
  set(facts CHECK_CRC32 CHECK_CRC64 CHECK_SHA256 DECODERS DECODER_LZMA1 DECODER_LZMA2 INTTYPES_H SMALL STDBOOL_H STDINT_H)
  list(TRANSFORM facts PREPEND HAVE_)
  target_compile_definitions(own_lzma PRIVATE ${facts})
endfunction()

# Only its readers of zip and tar, with no decryption.
function(pidflo_build_libarchive)
  set(made ${PROJECT_BINARY_DIR}/libarchive)
  foreach(fact CTYPE_H DECL_INT32_MAX DECL_INT32_MIN DECL_INT64_MAX DECL_INT64_MIN DECL_INTMAX_MAX DECL_INTMAX_MIN DECL_SIZE_MAX
      DECL_SSIZE_MAX DECL_UINT32_MAX DECL_UINT64_MAX DECL_UINTMAX_MAX EILSEQ ERRNO_H FCNTL FCNTL_H INTMAX_T INTTYPES_H LANGINFO_H LIMITS_H
      LOCALE_H LOCALTIME_R MBRTOWC MEMMOVE NL_LANGINFO STDARG_H STDINT_H STDLIB_H STRING_H STRUCT_STAT_ST_MTIM_TV_NSEC SYS_STAT_H
      SYS_SYSMACROS_H SYS_TYPES_H TIME_H UINTMAX_T UNISTD_H WCHAR_H WCHAR_T WCRTOMB WCSCPY WCSLEN WMEMCMP WMEMCPY WMEMMOVE ZLIB_H)
    string(APPEND config "#define HAVE_${fact} 1\n")
  endforeach()
  if(NOT EMSCRIPTEN)
    string(APPEND config "#define HAVE_ARC4RANDOM_BUF 1\n")
  endif()
  file(CONFIGURE OUTPUT ${made}/config.h CONTENT "${config}#define __LIBARCHIVE_CONFIG_H_INCLUDED 1\n#define MAJOR_IN_SYSMACROS 1\n")
  set(files acl check_magic cryptor entry entry_sparse entry_stat entry_xattr hmac ppmd8 random rb read read_add_passphrase
    read_support_format_tar read_support_format_zip string string_sprintf util virtual)
  list(TRANSFORM files PREPEND archive_)
  pidflo_foreign_library(own_archive libarchive/libarchive ${files})
  target_include_directories(own_archive PRIVATE ${made})
  target_compile_definitions(own_archive PRIVATE HAVE_CONFIG_H)
  target_link_libraries(own_archive PRIVATE own_zlib)
endfunction()

function(pidflo_build_prometheus)
  file(GLOB_RECURSE sources ${PIDFLO_LIBRARY_SOURCES}/prometheus-cpp/core/src/*.cc)
  add_library(own_prometheus STATIC EXCLUDE_FROM_ALL ${sources})
  set_target_properties(own_prometheus PROPERTIES UNITY_BUILD OFF)
  add_library(PkgConfig::prometheus ALIAS own_prometheus)
endfunction()

pidflo_borrow_headers(Boost::headers boost)
pidflo_borrow_headers(CLI11::CLI11 CLI)
pidflo_borrow_headers(nlohmann_json::nlohmann_json nlohmann)
pidflo_borrow_headers(tomlplusplus::tomlplusplus toml++)

pidflo_build_libxml2()
pidflo_foreign_library(own_zlib zlib adler32 crc32 deflate inffast inflate inftrees trees zutil)
add_library(ZLIB::ZLIB ALIAS own_zlib)
pidflo_build_libzip()
pidflo_build_liblzma()
pidflo_build_libarchive()
pidflo_foreign_library(own_lz4 lz4/lib lz4 lz4frame lz4hc xxhash)
pidflo_foreign_library(own_zstd libzstd/lib common/entropy_common common/error_private common/fse_decompress common/xxhash
  common/zstd_common decompress/huf_decompress decompress/zstd_ddict decompress/zstd_decompress
  decompress/zstd_decompress_block)
target_compile_definitions(own_zstd PRIVATE ZSTD_DISABLE_ASM)
add_library(PkgConfig::compression INTERFACE IMPORTED)
target_link_libraries(PkgConfig::compression INTERFACE own_zstd own_lz4 own_lzma own_archive zip)
if(NOT EMSCRIPTEN)
  pidflo_build_prometheus()
endif()
