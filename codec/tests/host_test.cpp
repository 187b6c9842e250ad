// The library inside a host that has its own use for libxml2, and its own locale.
#include <libxml/parser.h>
#include <libxml/xmlschemastypes.h>
#include <sys/wait.h>
#include <unistd.h>

#include <clocale>
#include <cstring>
#include <future>
#include <thread>

#include "libxml.hpp"
#include "runtime.hpp"
#include "support.hpp"

namespace pidflo::testing {
namespace {

int host_errors = 0;
int host_loads = 0;

void count_error(void* /*context*/, XmlErrorPointer /*error*/) {
  ++host_errors;
}

xmlParserInput* count_load(const char* /*url*/, const char* /*id*/, xmlParserCtxt* /*context*/) {
  ++host_loads;
  return nullptr;
}

/// Later versions have deprecated these, and leave a parser to its own options.
void set_parser_defaults([[maybe_unused]] bool unusual) {
#if LIBXML_VERSION < 21100
  xmlSubstituteEntitiesDefault(unusual ? 1 : 0);
  xmlKeepBlanksDefault(unusual ? 0 : 1);
  xmlLoadExtDtdDefaultValue = xmlDoValidityCheckingDefaultValue = unusual ? 1 : 0;
#endif
}

/// An allocator whose blocks no other can free, and which can free no other's.
constexpr std::size_t block_header = 16;

void* tagged_realloc(void* block, std::size_t size) {
  char* start = block != nullptr ? static_cast<char*>(block) - block_header : nullptr;
  auto* moved = static_cast<char*>(std::realloc(start, size + block_header));
  return moved != nullptr ? moved + block_header : nullptr;
}
void* tagged_malloc(std::size_t size) {
  return tagged_realloc(nullptr, size);
}
void tagged_free(void* block) {
  if (block != nullptr) std::free(static_cast<char*>(block) - block_header);
}
char* tagged_strdup(const char* text) {
  const std::size_t size = std::strlen(text) + 1;
  return static_cast<char*>(std::memcpy(tagged_malloc(size), text, size));
}

void expect_validation_to_work() {
  BOOST_TEST(decode(typical_document()).ok());
  // Only the XSD validator knows what a relative location must hold.
  const std::string hollow =
      document_with("<relative-location xmlns='urn:ietf:params:xml:ns:pidf:geopriv10:relative'/>");
  BOOST_TEST(rules_of(decode(hollow).findings()) == "schema-invalid");
}

}  // namespace

// First, so that the schemas are compiled under the host's loader.
BOOST_AUTO_TEST_CASE(the_hosts_handlers_are_neither_called_nor_changed) {
  const xmlExternalEntityLoader usual_loader = xmlGetExternalEntityLoader();
  xmlSetStructuredErrorFunc(&host_errors, count_error);
  xmlSetExternalEntityLoader(count_load);
  set_parser_defaults(true);
  BOOST_TEST(decode(typical_document()).ok());
  BOOST_TEST(!decode(typical_document().substr(0, 600)));
  BOOST_TEST(!decode(replaced(typical_document(), "\"UTF-8\"?>", "\"Shift_JIS\"?>\x81")));
  BOOST_TEST(!decode(replaced(typical_document(), "<presence", "<!DOCTYPE p SYSTEM \"file:///dev/null\"><presence")));
  BOOST_TEST(!decode(replaced(
      typical_document(), "<presence", "<?a?b?><!-- -- --><!DOCTYPE p SYSTEM \"file:///dev/null\"><presence")));
  BOOST_TEST(decode(replaced(typical_document(), "pres:caller", "pres:&amp;#38;"))->entity == "pres:&#38;@example.com");
  BOOST_TEST((host_errors == 0 && host_loads == 0));
  BOOST_TEST((xmlGetExternalEntityLoader() == count_load));
  xmlFreeDoc(xmlReadMemory("<a>", 3, nullptr, nullptr, 0));
  BOOST_TEST(host_errors > 0);
  set_parser_defaults(false);
  xmlSetExternalEntityLoader(usual_loader);
  xmlSetStructuredErrorFunc(nullptr, nullptr);
}

BOOST_AUTO_TEST_CASE(the_host_may_clean_up_between_any_two_calls) {
  std::vector<std::string> reusing_freed_memory;
  for (std::size_t round = 0; round < 30; ++round) {
    expect_validation_to_work();
    xmlFreeDoc(xmlReadMemory("<a/>", 4, nullptr, nullptr, 0));
    xmlCleanupParser();
    for (std::size_t i = 0; i < round % 3 * 50; ++i) reusing_freed_memory.emplace_back(200 + i, '\xFF');
    if (round % 2 == 0) BOOST_TEST(decode(typical_document(), {Mode::strict, false}).ok());
    if (round % 5 == 0) xmlSchemaGetBuiltInType(XML_SCHEMAS_STRING);
  }
}

BOOST_AUTO_TEST_CASE(the_host_may_change_libxml2s_allocator) {
  expect_validation_to_work();
  xmlCleanupParser();
  xmlMemSetup(tagged_free, tagged_malloc, tagged_realloc, tagged_strdup);
  expect_validation_to_work();
  xmlCleanupParser();
  xmlMemSetup(std::free, std::malloc, std::realloc, strdup);
  expect_validation_to_work();
}

BOOST_AUTO_TEST_CASE(a_decimal_comma_locale_changes_nothing) {
  const std::string expected = *encode(*decode(typical_document()));
  const ScratchFolder folder;
  BOOST_TEST_REQUIRE(std::system(("localedef -i de_DE -f ISO-8859-1 " + folder.path("comma")).c_str()) == 0);
  setenv("LOCPATH", folder.path().c_str(), 1);
  BOOST_TEST_REQUIRE(std::setlocale(LC_ALL, "comma") != nullptr);
  BOOST_TEST_REQUIRE(std::string(std::localeconv()->decimal_point) == ",");
  const auto decoded = decode(typical_document());
  BOOST_TEST(positions(*decoded->primary_location()->shape()).at(0).latitude == 41.880691);
  BOOST_TEST(*encode(*decoded) == expected);
  CHECK_CONTAINS(
      check(decode(replaced(typical_document(), "-87.674176", "87.674176"))).at(0).help, "41.880691 -87.674176");
  BOOST_TEST(std::string(std::setlocale(LC_ALL, nullptr)) == "comma");
  BOOST_TEST(std::setlocale(LC_ALL, "C") != nullptr);
}

BOOST_AUTO_TEST_CASE(a_child_forked_while_another_thread_has_the_lock_can_decode) {
  std::promise<void> is_locked;
  std::thread other([&] {
    const std::lock_guard lock(library_mutex());
    is_locked.set_value();
    std::this_thread::sleep_for(std::chrono::milliseconds(200));
  });
  is_locked.get_future().wait();
  const pid_t child = fork();
  if (child == 0) {
    if (!library_mutex().try_lock()) _exit(2);
    library_mutex().unlock();
    _exit(decode(typical_document()).ok() ? 0 : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  other.join();
  BOOST_TEST(status == 0);
}

}  // namespace pidflo::testing
