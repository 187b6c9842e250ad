// Writes a capture of simulated calls to standard output: bench-calls CALLS PER_SECOND [SEED]
// The truth goes to standard error, in the words of the linter's summary.
#include <iostream>

#include "packets.hpp"
#include "program.hpp"
#include "simulator/simulator.hpp"

namespace pidflo::bench {
namespace {

using namespace detail;
using namespace testing;

void print_packets(const std::vector<TimedPacket>& packets) {
  std::string records;
  for (const TimedPacket& packet : packets) records += pcap_record(packet.bytes, packet.time);
  print(records);
}

void write_calls(int argc, char** argv) {
  const auto argument = [&](int index) { return index < argc ? parse_unsigned(argv[index]).value_or(0) : 0; };
  if (argument(1) == 0 || argument(2) == 0) throw std::runtime_error("usage: bench-calls CALLS PER_SECOND [SEED]");
  CallSimulator simulator(argument(3), second / argument(2));
  std::map<std::string, std::size_t> counts;
  print(capture_of({}));
  for (std::uint64_t played = 0; played < argument(1);) {
    for (const TrueCall& call : simulator.play()) {
      ++counts[call.verdict];
      ++counts[call.outcome];
      ++played;
    }
    print_packets(simulator.take_packets());
  }
  print_packets(simulator.take_last_packets());
  std::cerr << "Truth:";
  for (const auto& [word, count] : counts) std::cerr << ' ' << count << ' ' << word;
  std::cerr << '\n';
}

}  // namespace
}  // namespace pidflo::bench

int main(int argc, char** argv) {
  return pidflo::bench::run(pidflo::bench::write_calls, argc, argv);
}
