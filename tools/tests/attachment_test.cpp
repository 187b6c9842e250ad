// What comes with a ticket: archives, compressed files, and files that are no recording.
#include "tool_support.hpp"

namespace pidflo::testing {
namespace {

std::string example_call() {
  return read_file(source_path("examples/invite.sip"));
}

/// A folder with a call whose packets are cut into the files cap_0 and on, a log and a workbook.
class Ticket : public ScratchFolder {
 public:
  Ticket() {
    write("call.sip", example_call());
    prepare(concat("mkdir ticket && mv call.sip 'ticket/Anruf Müller.sip' && cd ticket && cp ",
                   source_path("tools/tests/workbooks/xlsxwriter.xlsx"), " . && editcap -c 1 ",
                   source_path("corpus/linter/proxy-strips-location.pcap"), " cap.pcap && gzip cap_00001*"));
  }

  /// Runs in the folder, where pidf-lint is on the path.
  [[nodiscard]] ProcessResult shell(std::string_view command) const {
    return run({"sh", "-c", concat("cd ", path(), " && PATH=", tool_path(""), ":$PATH && ", command)});
  }

  void prepare(std::string_view command) const { BOOST_TEST_REQUIRE(shell(command).code == 0, command); }

  /// The records for `argument`, in an order and with sources that do not depend on how it was packed.
  [[nodiscard]] std::string records_of(std::string_view command) const {
    return shell(concat(command, R"( --format json --by call | sed -E 's#[-a-z./]*ticket/##g' | sort)")).out;
  }
};

}  // namespace

BOOST_AUTO_TEST_SUITE(attachments)

BOOST_AUTO_TEST_CASE(an_archive_is_read_as_its_folder_would_be) {
  const Ticket ticket;
  const std::string expected = ticket.records_of("pidf-lint ticket");
  CHECK_CONTAINS(expected, R"("verdict":"unlocated")");
  CHECK_CONTAINS(expected, "Anruf Müller.sip");
  for (const char* command :
       {"zip -qr a.zip ticket && pidf-lint a.zip", "zip -qr0 stored.zip ticket && pidf-lint stored.zip",
        "zip -qr - ticket | cat | pidf-lint -", "tar cf a.tar ./ticket && pidf-lint a.tar",
        "ls -r ticket/* | tar czf reversed.tgz -T - && pidf-lint reversed.tgz",
        "tar cJf a.tar.xz --format=pax ticket && pidf-lint a.tar.xz", "tar c --zstd ticket | pidf-lint -",
        "zip -q nested.zip a.tar.xz && pidf-lint nested.zip"})
    BOOST_TEST(ticket.records_of(command) == expected, command << "\n" << ticket.records_of(command));
}

BOOST_AUTO_TEST_CASE(captures_too_large_to_hold_are_joined_in_the_order_of_the_archive) {
  Ticket ticket;
  // A custom block of pcapng, of 9 MiB, after the packet of each file.
  const std::string length("\0\0\x90\0", 4);
  ticket.write("padding", concat(std::string("\xAD\x0B\0\0", 4), length, std::string(0x900000 - 12, '\0'), length));
  ticket.prepare("gunzip ticket/*.gz; for file in ticket/cap*; do cat padding >>$file; done");
  BOOST_TEST(ticket.records_of("tar c ticket/cap* | pidf-lint -") == ticket.records_of("pidf-lint ticket/cap*"));
  CHECK_CONTAINS(ticket.shell("ls -r ticket/cap* | tar c -T - | pidf-lint -").err, "this is older than -/ticket/cap_");
}

BOOST_AUTO_TEST_CASE(what_cannot_be_unpacked_is_named_and_the_rest_is_linted) {
  const Ticket ticket;
  const std::vector<std::pair<std::string_view, std::string_view>> cases{
      {"zip -qP secret a.zip ticket/*.xlsx; zip -q a.zip ticket/*.sip; pidf-lint a.zip", ".xlsx: it is encrypted"},
      {"tar c ticket/*.sip ticket/*.xlsx | head -c 5000 | pidf-lint -", ".xlsx: it cannot be unpacked"},
      {"tar c ticket/*.sip ticket/*.xlsx | gzip | head -c -100 | pidf-lint -", "the gzip data is cut off"},
      {"xz -c ticket/*.sip | head -c -4 | pidf-lint -", "the xz data is cut off"},
      {"xz -c ticket/*.sip | pidf-lint ticket/*.sip - --limit max_window_bytes=100000", "limit max_window_bytes"},
      {"cat ticket/*.sip | zstd --long | pidf-lint ticket/*.sip - --limit max_window_bytes=1000000",
       "limit max_window_bytes"},
      {"yes | head -c 3000000 | gzip >y.gz; tar c ticket/*.sip y.gz | pidf-lint - --limit max_archive_mib=2",
       "limit max_archive_mib"},
      {"zip -q 1.zip y.gz; zip -q 2.zip 1.zip; zip -q 3.zip 2.zip; tar c ticket/*.sip 3.zip | pidf-lint -",
       "-/3.zip/2.zip/1.zip: archives are nested more than 3 deep"},
      {"tar cf other.tar y.gz; pidf-lint ticket/*.sip other.tar", "other.tar: nothing to check in this archive"}};
  for (const auto& [command, complaint] : cases) {
    const ProcessResult result = ticket.shell(command);
    BOOST_TEST_CONTEXT(command) {
      BOOST_TEST(result.code == 2);
      CHECK_CONTAINS(result.err, complaint);
      CHECK_CONTAINS(result.out, ": located");
    }
  }
}

BOOST_AUTO_TEST_CASE(xz_streams_may_follow_each_other_with_padding) {
  const std::string call = example_call();
  const std::string packed =
      concat(run({"xz"}, call.substr(0, 900)).out, std::string(4, '\0'), run({"xz"}, call.substr(900)).out);
  BOOST_TEST(lint(packed).out == lint(call).out);
}

BOOST_AUTO_TEST_CASE(the_labelled_recordings_lose_no_call, *needs_reference()) {
  check_labelled_cases("cases/recordings/");
}

BOOST_AUTO_TEST_CASE(what_is_no_recording_is_named_and_the_rest_is_linted) {
  ScratchFolder folder;
  folder.write("call.sip", example_call());
  folder.write("empty.pcap", "");
  folder.write("login.pcap", "<!DOCTYPE html><html><body>Sign in</body></html>");
  folder.write("screen.png", std::string("\x89PNG\r\n\x1A\n\0\0\0\rIHDR", 16));
  folder.write("ticket.pdf", "%PDF-1.7\n");
  std::filesystem::create_symlink("nowhere", folder.path("dangling"));
  const ProcessResult result = run({"pidf-lint", folder.path()});
  BOOST_TEST(result.code == 2);
  CHECK_CONTAINS(result.out, ": located");
  for (const char* said : {"dangling: No such file", "empty.pcap: skipped: empty", "login.pcap: skipped: a web page",
                           "screen.png: skipped: a picture", "ticket.pdf: skipped: a PDF"})
    CHECK_CONTAINS(result.err, said);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing
