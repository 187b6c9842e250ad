#include "retransmissions.hpp"

#include "calls/timers.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

bool Retransmissions::is_repeated(const Item& item) {
  constexpr std::size_t most_remembered = 8192;
  constexpr std::size_t within_first_fragment = 512;
  // Messages pasted one after another have no hop, and are each meant to be checked.
  if (!item.hop || item.kind != Item::Kind::sip) return false;
  const Time now = item.time.value_or(Time{});
  recent_.expire([&](const auto& entry) {
    return recent_.size() > most_remembered || now - entry.used > 2 * timers::transaction;
  });
  const std::string_view bytes = trim_right(item.bytes);
  const std::string_view head = bytes.substr(0, within_first_fragment);
  const Hash head_key = combined(hash_of(head), combined(hash_of(item.hop->from), hash_of(item.hop->to)));
  // A copy that lost a fragment is known by its start, if the transaction's branch is in that.
  const std::size_t branch = head.find("branch=");
  if (bytes.size() > head.size() && branch != npos && contains(head.substr(branch), "\n")) {
    if (item.faults.empty()) recent_.touch(head_key, now) = true;
    if (!item.faults.empty() && recent_.find(head_key) != nullptr) return true;
  }
  return std::exchange(recent_.touch(combined(head_key, hash_of(bytes.substr(head.size()))), now), true);
}

}  // namespace pidflo::tools
