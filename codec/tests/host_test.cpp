// The library inside a host that has its own use for libxml2, and its own locale.
#include <libxml/parser.h>

#include <clocale>

#include "support.hpp"
#include "xml/libxml.hpp"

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

}  // namespace

// First, so that the schemas are compiled under the host's loader.
BOOST_AUTO_TEST_CASE(the_hosts_handlers_are_neither_called_nor_changed) {
  const xmlExternalEntityLoader usual_loader = xmlGetExternalEntityLoader();
  xmlSetStructuredErrorFunc(&host_errors, count_error);
  xmlSetExternalEntityLoader(count_load);
  const int substituting = xmlSubstituteEntitiesDefault(1);
  BOOST_TEST(decode(typical_document()).ok());
  BOOST_TEST(!decode(typical_document().substr(0, 600)));
  BOOST_TEST(!decode(replaced(typical_document(), "\"UTF-8\"?>", "\"Shift_JIS\"?>\x81")));
  BOOST_TEST(!decode(replaced(typical_document(), "<presence", "<!DOCTYPE p SYSTEM \"file:///dev/null\"><presence")));
  BOOST_TEST(!decode(replaced(typical_document(), "<presence",
                              "<?a?b?><!-- -- --><!DOCTYPE p SYSTEM \"file:///dev/null\"><presence")));
  BOOST_TEST(decode(replaced(typical_document(), "pres:caller", "pres:&amp;#38;"))->entity == "pres:&#38;@example.com");
  BOOST_TEST((host_errors == 0 && host_loads == 0));
  BOOST_TEST((xmlGetExternalEntityLoader() == count_load));
  xmlFreeDoc(xmlReadMemory("<a>", 3, nullptr, nullptr, 0));
  BOOST_TEST(host_errors > 0);
  xmlSubstituteEntitiesDefault(substituting);
  xmlSetExternalEntityLoader(usual_loader);
  xmlSetStructuredErrorFunc(nullptr, nullptr);
}

BOOST_AUTO_TEST_CASE(a_decimal_comma_locale_changes_nothing) {
  const std::string expected = *encode(*decode(typical_document()));
  const ScratchFolder folder;
  BOOST_TEST_REQUIRE(run({"localedef", "-i", "de_DE", "-f", "ISO-8859-1", folder.path("comma")}).code == 0);
  setenv("LOCPATH", folder.path().c_str(), 1);
  BOOST_TEST_REQUIRE(std::setlocale(LC_ALL, "comma") != nullptr);
  BOOST_TEST_REQUIRE(std::string(std::localeconv()->decimal_point) == ",");
  const auto decoded = decode(typical_document());
  BOOST_TEST(positions(*decoded->primary_location()->shape()).at(0).latitude == 41.880691);
  BOOST_TEST(*encode(*decoded) == expected);
  CHECK_CONTAINS(check(decode(replaced(typical_document(), "-87.674176", "87.674176"))).at(0).help,
                 "41.880691 -87.674176");
  BOOST_TEST(std::string(std::setlocale(LC_ALL, nullptr)) == "comma");
  BOOST_TEST(std::setlocale(LC_ALL, "C") != nullptr);
}

}  // namespace pidflo::testing
