#include "text/segmenter/segmenter.hpp"

#include "header_syntax.hpp"
#include "report.hpp"
#include "text/reader/named_requests.hpp"
#include "text/reader/region_reader.hpp"
#include "text/segmenter/interleaving.hpp"
#include "text/segmenter/open_message.hpp"
#include "text/segmenter/plain_messages.hpp"
#include "text/syntax/announcement.hpp"
#include "text/syntax/start_line.hpp"
#include "text/transforms/dissection.hpp"
#include "text/verify/verify.hpp"

namespace pidflo::tools {

namespace {

bool is_same_flow(const Hop& banner, const Hop& message) {
  // The banner of a later fragment has no ports.
  const bool port_fits = banner.from == message.from || banner.from == host_of(banner.from);
  return host_of(banner.from) == host_of(message.from) && host_of(banner.to) == host_of(message.to) && port_fits;
}

/// An answer to an emergency call repeats its To, which is then no sign of a further call.
bool has_sign_besides_to(std::string_view logged, const Prefilter& prefilter) {
  const std::size_t sign = prefilter.find(logged);
  return sign != npos && (!starts_with(logged.substr(sign), "To:") || prefilter.find(logged.substr(sign + 1)) != npos);
}

bool is_code_fence(std::string_view line) {
  return starts_with(trim_left(line), "```") || starts_with(line, "~~~");
}

/// Gathers the messages that stand in lines of their own. What it cannot vouch for, it leaves to the backlog.
class LogReader {
 public:
  /// Without `read_inner_log`, the text is itself one that was encoded in a log.
  LogReader(ByteStream& text, const ReadOptions& options, NamedRequests& named, const ItemSink& sink,
            const LogReading& read_inner_log)
      : options_(options),
        sink_(sink),
        backlog_(options.prefilter, options.limits, sink, read_inner_log),
        lines_(text, options.limits.max_message_bytes,
               [this, &named](const LogLine& line) {
                 backlog_.add(line.text, line.place.line);
                 named.see_line(line.text, line.place.line);
               }),
        is_a_log_(!read_inner_log) {}

  void run() {
    for (skim_quiet_lines(); lines_.peek() != nullptr; skim_quiet_lines()) {
      split_joined_messages();
      if (!read_binary_line() && !start_message()) read_line(lines_.take());
      if (!message_) backlog_.settle_if_due(lines_.next_number());
    }
    close_message();
    backlog_.settle_before(lines_.next_number());
    if (const auto line = lines_.overlong_line()) {
      detail::Report report;
      report.exceeded("max_message_bytes", options_.limits.max_message_bytes, "bytes in one line", {});
      Item item{Item::Kind::gap};
      item.lines = {{*line, 1}};
      item.faults = report.take();
      sink_(item);
    }
  }

 private:
  void skim_quiet_lines() {
    // Where it gets nowhere, it is not tried again for each line.
    constexpr std::size_t lines_of_patience = 8;
    if (message_ || !options_.may_skim || backlog_.has_anything_open() || banners_.are_tcpdump() ||
        lines_.next_number() < next_skim_)
      return;
    const Skimmed done = skim(lines_.unread(), lines_.next_number(), options_.prefilter, banners_, sink_);
    lines_.skip(done.bytes, done.lines);
    is_a_log_ = is_a_log_ || done.has_entries;
    next_skim_ = lines_.next_number() + (done.lines == 0 ? lines_of_patience : 1);
  }

  /// A body need not end in a line end, so in a stream the next message may start in its last line.
  void split_joined_messages() {
    if (!message_ || message_->text.satisfied() || message_->text.binary_bytes_left() > 0) return;
    const std::string_view line = lines_.peek()->text;
    constexpr std::string_view end_tag = "presence>";
    const std::size_t tag = line.find(end_tag);
    const std::size_t end = tag != npos ? tag + end_tag.size() : message_->text.closing_in(line);
    if (end > 0 && find_start_line(line.substr(end)) == 0) lines_.split_next(end);
  }

  bool read_binary_line() {
    const std::size_t left = message_ && message_->style.is_bare() ? message_->text.binary_bytes_left() : 0;
    if (left == 0) return false;
    if (lines_.peek()->text.size() >= left) lines_.split_next(left);
    message_->text.add(lines_.take());
    if (message_->text.complete() || message_->text.size() > 2 * options_.limits.max_message_bytes) close_message();
    return true;
  }

  /// Returns whether the next line was a start line.
  bool start_message() {
    const std::string_view text = lines_.peek()->text;
    if (message_ && message_->text.expects_embedded_message()) return false;
    if (!contains(text, "SIP/") && !contains(text, "sip/")) return false;
    if (is_dissected_start_line(text)) {
      close_message();
      backlog_.settle_before_dissection(lines_.peek()->place.line);
      return false;
    }
    LineStyle style(lines_);
    std::string restored(text);
    style.restore_cr(restored);
    const std::size_t start = find_start_line(restored);
    if (start == npos) return false;
    // A status line may end in anything, even in the rest of its message.
    if (contains(restored.substr(start), "SIP/2.0/")) return false;
    const LogLine* second = lines_.peek(style.line_step());
    const bool is_before_via = second != nullptr && contains(second->text, "Via: SIP/2.0/");
    if (message_ && message_->has_as_header(restored) && !is_before_via) return false;
    const auto prefix =
        second != nullptr && find_start_line(second->text) == npos
            ? LinePrefix::learn(text.substr(0, start), second->text)
            : std::nullopt;
    if (!prefix && start > 0) return false;  // a mention of a message, not the message
    if (prefix) style.prefix = *prefix;

    const Banners::Start announced = banners_.see_start_line(restored, start);
    // The raw copy replaces a decoded one that is still open.
    const bool already_handed_on = announced.is_second_copy && !message_;
    if (!announced.is_second_copy) close_message();
    LogLine line = lines_.take();
    std::string lines_before =
        announced.is_second_copy && message_ ? message_->lines_before : backlog_.lines_before(line.place.line);
    announced.is_second_copy
        ? backlog_.claim_through(line.place.line - 1)
        : backlog_.settle_before(line.place.line, restored.substr(start));
    // What has changed one message may have changed the next.
    is_a_log_ =
        is_a_log_ || backlog_.has_restored() || announced.hop || start > 0 || line.was_escaped || !style.is_bare();
    line.text = restored;
    line.drop_front(start);
    message_ = OpenMessage{
        MessageLines(std::move(line)), style, announced.hop, is_a_log_, already_handed_on, restored.substr(0, start)};
    message_->lines_before = std::move(lines_before);
    return true;
  }

  void read_line(LogLine line) {
    // tcpdump -v gives the addresses a line of their own.
    if (contains(line.text, " IP (") && lines_.peek() != nullptr && parse_banner(lines_.peek()->text))
      line.text += lines_.take().text;
    const bool is_header = message_ && detail::parse_header_line(line.text) && !is_digit(line.text[0]);
    const auto banner = is_header ? std::nullopt : parse_banner(line.text);
    banner ? banners_.see_banner(*banner, line.text) : banners_.see_other_line();
    if (message_) message_->watch(line, interrupted_);
    if (is_code_fence(line.text)) {
      close_message();
      is_a_log_ = true;
    } else if (!message_) {
      // After a message, a stray line may be the rest of it.
      const bool is_entry = !may_be_in_message_ || banner || is_log_entry(line.text);
      is_a_log_ = is_a_log_ || (is_entry && !trim(line.text).empty());
    } else if (banner) {
      if (!continue_in_packet(*message_, *banner, line.text)) close_message();
    } else if (!message_->in_other_packet && message_->style.undo(line)) {
      MessageLines& text = message_->text;
      text.add(std::move(line));
      if (text.complete() || text.size() > 2 * options_.limits.max_message_bytes) close_message();
    }
  }

  /// Returns false if the banner ends the message instead.
  bool continue_in_packet(OpenMessage& message, const Hop& banner, std::string_view banner_text) {
    const std::size_t headers = dumped_header_size(banner_text);
    const bool is_ngrep = headers == 0;
    if (!message.hop || (is_ngrep && !message.style.shows_cr_as_dot())) return false;
    if (!message.in_other_packet) {
      if (is_ngrep) message.text.reopen();  // its line of packet marks
      message.cut_line = message.text.reopen();
    }
    message.in_other_packet = !is_same_flow(banner, *message.hop) || ends_with(trim_right(banner_text), "length 0");
    if (message.in_other_packet || lines_.peek() == nullptr) return true;
    const std::string_view first = lines_.peek()->text;
    if (begins_like_sip(first.substr(std::min(headers, first.size()))) || message.text.satisfied()) return false;
    LogLine& rest = skip_characters(headers);
    if (auto cut = std::exchange(message.cut_line, std::nullopt)) {
      // Mid-line, what looked like ngrep's mark for a CR was a dot, unless a line end follows at once.
      if (is_ngrep && ends_with(cut->text, "\r")) {
        std::string_view logged = backlog_.text_of(cut->place.line, cut->place.line);
        logged = take_line(logged);
        cut->text.replace(cut->text.size() - 1, 1, concat('.', logged.substr(trim_right(logged).size())));
      }
      rest.text.insert(0, cut->text);
      rest.place = cut->place;
    }
    return true;
  }

  /// A packet's headers may hold line feeds. Returns the line that is then next.
  LogLine& skip_characters(std::size_t count) {
    while (lines_.peek(1) != nullptr && lines_.peek()->text.size() < count) count -= lines_.take().text.size() + 1;
    LogLine& rest = *lines_.peek();
    rest.drop_front(std::min(count, rest.text.size()));
    return rest;
  }

  void close_message() {
    std::optional<OpenMessage> message = std::exchange(message_, std::nullopt);
    if (!message) return;
    if (message->cut_line) message->text.add(std::move(*message->cut_line));
    Suspect read{{}, {}};
    read.item.hop = message->hop;
    read.item.faults = message->faults_of_the_log(banners_.are_tcpdump());
    const bool is_whole = message->text.satisfied();
    may_be_in_message_ = !message->text.is_closed();
    message->text.finish(read.bytes, read.item);
    read.item.is_logged = message->is_logged;
    read_announcement(message->lines_before + message->first_prefix, read.item);
    const std::size_t last_line = read.item.lines.back().line;
    const std::string_view logged = backlog_.text_of(read.item.lines.front().line, last_line);
    if (message->already_handed_on) return backlog_.claim_through(last_line);
    if (options_.prefilter.is_quiet(read.bytes)) {
      sink_(read.item);
      if (is_whole && !has_sign_besides_to(logged, options_.prefilter)) backlog_.claim_through(last_line);
      return;
    }
    read.is_vouched_for = vouch_for(*message, logged, banners_.are_tcpdump(), options_.limits, read);
    read.is_mixed = message->is_mixed;
    if (!is_whole) interrupted_.add(message->first_prefix);
    // Only the lines that follow can show that it has taken the end of the call before it.
    if (read.is_vouched_for && !read.is_mixed && !backlog_.follows_unread_call()) {
      backlog_.note_read(read.bytes);
      sink_(read.item);
      backlog_.claim_through(last_line);
    } else {
      backlog_.suspect(std::move(read));
    }
  }

  const ReadOptions& options_;
  const ItemSink& sink_;
  Backlog backlog_;
  LogLines lines_;
  Banners banners_;
  std::optional<OpenMessage> message_;
  InterruptedWriters interrupted_;
  std::size_t next_skim_ = 0;       ///< The number of the line.
  bool may_be_in_message_ = false;  ///< The last one had no closing delimiter.
  bool is_a_log_;                   ///< It has lines that are no part of a message, or a logger has changed one.
};

void read_messages(ByteStream& text, const ReadOptions& options, const ItemSink& sink,
                   const LogReading& read_inner_log) {
  NamedRequests named(options.prefilter, sink);
  const ItemSink watched = [&](const Item& item) {
    named.see_item(item);
    sink(item);
  };
  LogReader(text, options, named, watched, read_inner_log).run();
  named.report_unshown();
}

}  // namespace

std::size_t read_log(ByteStream& text, const ReadOptions& options, const ItemSink& sink) {
  std::size_t items = 0;
  const ItemSink counting = [&](const Item& item) {
    ++items;
    sink(item);
  };
  // Only one deep, since gzip may grow 32 times at each depth.
  const LogReading read_inner_log = [&](std::string_view log, const ItemSink& inner_sink) {
    ByteStream inner = ByteStream::of(log);
    read_messages(inner, options, inner_sink, {});
  };
  read_messages(text, options, counting, read_inner_log);
  return items;
}

}  // namespace pidflo::tools
