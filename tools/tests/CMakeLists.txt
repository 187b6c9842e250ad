find_package(PkgConfig REQUIRED)
pkg_check_modules(pcap REQUIRED IMPORTED_TARGET libpcap)
pkg_check_modules(sofia REQUIRED IMPORTED_TARGET sofia-sip-ua)
pkg_check_modules(libre REQUIRED IMPORTED_TARGET libre)

add_library(pidflo_tool_test_support STATIC tool_support.cpp)
pidflo_target_defaults(pidflo_tool_test_support)
target_link_libraries(pidflo_tool_test_support PUBLIC pidflo_test_support pidflo_conform)
target_compile_definitions(pidflo_tool_test_support PRIVATE PIDFLO_BIN_DIR="${PROJECT_BINARY_DIR}/bin")

function(pidflo_add_example name source stack)
  add_executable(${name} ${PROJECT_SOURCE_DIR}/examples/${source})
  set_target_properties(${name} PROPERTIES C_STANDARD 99 RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  target_compile_options(${name} PRIVATE -Wall -Wextra -Wpedantic $<$<BOOL:${PIDFLO_WERROR}>:-Werror>)
  target_link_libraries(${name} PRIVATE pidflo::conformance PkgConfig::${stack})
endfunction()
pidflo_add_example(pidflo-uas sofia-sip/uas.c sofia)
pidflo_add_example(pidflo-gateway libre/gateway.c libre)
target_compile_definitions(pidflo-gateway PRIVATE HAVE_INTTYPES_H HAVE_STDBOOL_H HAVE_INET6)

pidflo_add_test(lint_tests corpus_test.cpp lint_test.cpp log_test.cpp capture_test.cpp reference_test.cpp verdict_test.cpp
  receiver_test.cpp)
target_link_libraries(lint_tests PRIVATE PkgConfig::pcap)
pidflo_add_reference_test(lint_tests)
pidflo_add_test(provisioning_tests address_test.cpp provisioned_test.cpp sheet_test.cpp)
target_link_libraries(provisioning_tests PRIVATE pidflo_workbooks)
pidflo_add_reference_test(provisioning_tests)
pidflo_add_test(convert_tests convert_test.cpp convert_message_test.cpp conform_test.cpp released_files_test.cpp html_test.cpp)
pidflo_add_test(reader_tests text_parts_test.cpp restore_test.cpp busy_log_test.cpp printout_test.cpp tunnel_test.cpp
  attachment_test.cpp)
pidflo_add_reference_test(reader_tests)
pidflo_add_test(exchange_tests exchange_test.cpp story_test.cpp)
pidflo_add_reference_test(exchange_tests)
pidflo_add_test(call_tests call_test.cpp call_output_test.cpp simulated_calls_test.cpp)
target_link_libraries(call_tests PRIVATE pidflo_simulator)
pidflo_add_reference_test(call_tests)
pidflo_add_test(live_tests live_test.cpp server_test.cpp)
pidflo_add_test(schema_tests schema_test.cpp printed_schema_test.cpp)
target_link_libraries(schema_tests PRIVATE pidflo_mutator)
pidflo_add_reference_test(schema_tests)
pidflo_add_test(watch_tests monitor_test.cpp watch_test.cpp)
target_link_libraries(watch_tests PRIVATE pidflo_monitor)
pidflo_add_test(redaction_tests redaction_test.cpp)
target_link_libraries(redaction_tests PRIVATE pidflo_simulator)
foreach(tests watch_tests redaction_tests schema_tests lint_tests reader_tests provisioning_tests convert_tests exchange_tests call_tests live_tests)
  target_link_libraries(${tests} PRIVATE pidflo_tool_test_support)
  add_dependencies(${tests} pidf-lint pidf-convert pidf-conform pidf-watch pidflo-uas pidflo-gateway)
endforeach()

add_test(NAME engine_stays_in_memory COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/stays_in_memory.sh
  $<TARGET_FILE:pidflo_system> $<TARGET_FILE:pidflo_conformance_internal> $<TARGET_FILE:pidflo_codec_internal>
  $<TARGET_FILE:pidflo_base> $<TARGET_FILE:pidflo_read> $<TARGET_FILE:pidflo_redact> $<TARGET_FILE:pidflo_providers> $<TARGET_FILE:pidflo_judge>
  $<TARGET_FILE:pidflo_write> $<TARGET_FILE:pidflo_convert> $<TARGET_FILE:pidflo_lint>)

# These configure and build projects of their own, so once is enough: not again under each sanitizer.
if(NOT CMAKE_CXX_FLAGS MATCHES "sanitize")
  foreach(way subdirectory-with-threads shared fetch-without-exceptions drop-in drop-in-codec installed docs borrowing released)
    add_test(NAME vendoring_${way}
      COMMAND ${PROJECT_SOURCE_DIR}/testing/vendoring/consume.sh ${way} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  endforeach()
endif()
