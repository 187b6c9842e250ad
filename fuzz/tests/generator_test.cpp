#include "generator.hpp"

#include <set>

#include "reframings.hpp"
#include "rewrite_checks.hpp"
#include "tool_support.hpp"

namespace pidflo::testing {
namespace {

ProcessResult generate(const ScratchFolder& folder, const std::string& seed, const std::string& count) {
  return run({"pidf-conform", "generate", "--seed", seed, "--count", count, folder.path()});
}

std::string all_bytes_in(const ScratchFolder& folder) {
  return output_of(concat("cd ", folder.path(), " && cat *.sip manifest.json"), {});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(generated_cases)

BOOST_AUTO_TEST_CASE(gmime_finds_the_place_of_each) {
  const ScratchFolder folder;
  generate(folder, "11", "300");
  const ProcessResult result =
      run({"pidf-conform", "run", "--corpus", folder.path(), "--", tool_path("pidflo-adapter-gmime")});
  CHECK_CONTAINS(result.out, "\n300 passed, 0 failed\n");
}

BOOST_AUTO_TEST_CASE(each_has_its_place_and_no_error_and_together_they_have_every_reframing) {
  std::set<std::string> used;
  for (const Case& each : generate_cases(12, 3 * mutator::reframings().size())) {
    const std::vector<std::string>& reframings = each.recipe.value().reframings;
    used.insert(reframings.begin(), reframings.end());
    const Linted linted = lint(each.bytes());
    BOOST_TEST_CONTEXT(join(reframings, " ") << linted.out) {
      BOOST_TEST(linted.status == 0);
      BOOST_TEST((linted.records().at(0).at("locations").at(0).at("info") == each.locations->at(0).at("info")));
      BOOST_TEST((linted.worst_verdict() == "located" || contains(join(reframings, " "), "decoy")));
    }
  }
  BOOST_TEST(used.size() == mutator::reframings().size());
}

BOOST_AUTO_TEST_CASE(each_can_be_rewritten_unless_it_is_signed_and_reads_back_as_asked) {
  for (const Case& each : generate_cases(14, 4 * mutator::reframings().size())) {
    const RewriteTrial trial = try_rewrites(each.bytes());
    BOOST_TEST_CONTEXT(join(each.recipe.value().reframings, " ")) {
      BOOST_TEST(join(trial.broken, "\n") == "");
      for (const std::string& why : trial.refusals)
        BOOST_TEST((contains(why, "signature") || contains(why, "different places")), why);
    }
  }
}

BOOST_AUTO_TEST_CASE(each_message_of_the_suite_is_rewritten_as_asked_or_refused) {
  for (const std::string& path : files_in(source_path("corpus/sip"))) BOOST_TEST_CONTEXT(path) {
      BOOST_TEST(join(try_rewrites(read_file(path)).broken, "\n") == "");
    }
}

BOOST_AUTO_TEST_CASE(a_seed_gives_the_same_files_in_place_of_earlier_ones) {
  const ScratchFolder first;
  const ScratchFolder second;
  generate(first, "5", "20");
  generate(second, "6", "30");
  BOOST_TEST(read_file(first.path("00001.sip")) != read_file(second.path("00001.sip")));
  generate(second, "5", "20");
  BOOST_TEST((all_bytes_in(first) == all_bytes_in(second)));
}

BOOST_AUTO_TEST_CASE(bad_arguments_are_refused_and_another_suite_is_left_alone) {
  ScratchFolder folder;
  for (const char* seed : {"-1", "one", "18446744073709551616"})
    BOOST_TEST(generate(folder, seed, "1").code == 2, seed);
  for (const char* count : {"0", "20001", "-1"}) BOOST_TEST(generate(folder, "1", count).code == 2, count);
  const std::string manifest = read_file(source_path("testing/released/0.1/suite/manifest.json"));
  folder.write("manifest.json", manifest);
  CHECK_CONTAINS(generate(folder, "1", "1").err, "not generated");
  BOOST_TEST((read_file(folder.path("manifest.json")) == manifest));
}

BOOST_AUTO_TEST_CASE(failures_are_grouped_by_their_smallest_cause_which_is_kept) {
  const ScratchFolder folder;
  std::vector<Case> cases;
  for (const Recipe& recipe : std::vector<Recipe>{
           {1, {"text-part", "base64", "preamble"}},
           {2, {"base64", "charset"}},
           {3, {"related", "text-part", "epilogue", "part-lengths"}},
           {4, {"related", "epilogue"}}})
    cases.push_back(case_from(recipe, concat("generated/", recipe.seed)).value());
  save_cases(cases, folder.path());
  // A stack that trips over base64, and over a part's length in a related body.
  const std::string adapter =
      concat("cat >$0; ! grep -q base64 $0 && { ! grep -q related $0 || [ $(grep -c Content-Length $0) = 1 ]; } && ",
             tool_path("pidf-convert"), " --to json $0");
  const auto run_on = [&](const std::string& corpus) {
    return run({"pidf-conform", "run", "--corpus", corpus, "--", "sh", "-c", adapter, folder.path("input")});
  };
  const ProcessResult result = run_on(folder.path());
  BOOST_TEST(result.code == 1);
  CHECK_CONTAINS(result.out, "rejects valid input by base64, in 2 cases: generated/1, generated/2\n");
  CHECK_CONTAINS(result.out, "rejects valid input by related + part-lengths, in 1 case: generated/3\n");
  CHECK_CONTAINS(result.out, "\n1 passed, 3 failed\n");
  CHECK_CONTAINS(run_on(folder.path("smallest")).out, "\n0 passed, 2 failed\n");
  // What has been edited since is reported as it is.
  write_file(folder.path("1.sip"), replaced(cases[0].bytes(), "Max-Forwards: 70", "Max-Forwards: 69"));
  CHECK_CONTAINS(run_on(folder.path()).out, "FAIL generated/1 ");
}

BOOST_AUTO_TEST_CASE(whatever_sofia_sip_or_libosip2_loses_in_a_body_has_a_finding) {
  for (const Case& each : generate_cases(13, 2 * mutator::reframings().size())) {
    const Linted linted = lint(each.bytes());
    const std::string reframings = join(each.recipe.value().reframings, " ");
    for (const char* stack : {"pidflo-adapter-sofia-sip", "pidflo-adapter-osip"}) {
      if (contains(run({tool_path(stack)}, each.bytes()).out, "\"lat\"")) continue;
      const bool is_told = contains(linted.out, "parsers-disagree") || contains(linted.out, "multipart-nested") ||
                           contains(linted.out, "transfer-encoding-used");
      BOOST_TEST(is_told, stack << " loses " << reframings);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing
