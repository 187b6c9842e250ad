#include "text/segmenter/segmenter.hpp"

#include "header_syntax.hpp"
#include "text/segmenter/open_message.hpp"
#include "text/segmenter/open_region.hpp"
#include "text/segmenter/plain_messages.hpp"
#include "text/syntax/clock.hpp"
#include "text/syntax/start_line.hpp"
#include "text/transforms/dissection.hpp"

namespace pidflo::tools {
namespace {

bool is_same_flow(const Hop& banner, const Hop& message) {
  // The banner of a later fragment has no ports.
  const bool port_fits = banner.from == message.from || banner.from == host_of(banner.from);
  return host_of(banner.from) == host_of(message.from) && host_of(banner.to) == host_of(message.to) && port_fits;
}

bool is_code_fence(std::string_view line) {
  return starts_with(trim_left(line), "```") || starts_with(line, "~~~");
}

class Segmenter {
 public:
  Segmenter(ByteStream& text, const ReadOptions& options, bool is_in_log, RegionSink& sink)
      : options_(options),
        sink_(sink),
        region_(options.prefilter, sink),
        lines_(text, options.limits.max_message_bytes,
               [this](const LogLine& line) {
                 region_.add(line.text, line.place.line);
                 sink_.see_line(line.text, line.place.line);
               }),
        is_a_log_(is_in_log) {}

  std::optional<std::size_t> run() {
    while (await_input()) {
      skim_plain_messages();
      if (!await_input() || lines_.peek() == nullptr) break;
      split_joined_messages();
      if (!read_binary_line() && !start_message()) read_line(lines_.take());
      if (!message_) region_.end_if_long(lines_.next_number());
    }
    close_message();
    region_.end_before(lines_.next_number());
    return lines_.overlong_line();
  }

 private:
  /// Returns false at the end of the text.
  bool await_input() {
    return options_.pauses->while_waiting([this] { return lines_.has_more(); }, [this] { hand_on_what_is_whole(); });
  }

  /// A pipe has paused, and the next message may be hours away.
  void hand_on_what_is_whole() {
    if (message_ && !message_->text.looks_whole() && !complete_by_unended_line(*message_)) return;
    close_message();
    if (region_.has_content() && sink_.can_read({region_.lines(), lines_.next_number()}))
      region_.end_before(lines_.next_number());
  }

  /// A body need not end in a line end.
  bool complete_by_unended_line(OpenMessage& message) {
    const std::optional<LogLine> logged = lines_.unended_line();
    OpenMessage completed = message;
    LogLine last = logged.value_or(LogLine{});
    if (!logged || !completed.style.undo(last)) return false;
    completed.text.add(std::move(last));
    if (!completed.text.looks_whole()) return false;
    lines_.end_early(*logged);
    message = std::move(completed);
    return true;
  }

  void skim_plain_messages() {
    // Where it gets nowhere, it is not tried again for each line.
    constexpr std::size_t lines_of_patience = 8;
    if (message_ || !options_.may_skim || region_.has_content() || banners_.are_tcpdump() ||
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
    for (const std::size_t end :
         {tag != npos ? tag + end_tag.size() : 0, message_->text.closing_in(line), message_->text.bytes_left()}) {
      if (end > 0 && end < line.size() && find_start_line(line.substr(end)) == 0) return lines_.split_next(end);
    }
  }

  bool read_binary_line() {
    const std::size_t left = message_ && message_->style.is_bare() ? message_->text.binary_bytes_left() : 0;
    if (left == 0) return false;
    if (lines_.peek()->text.size() >= left) lines_.split_next(left);
    add_to_message(message_->text, lines_.take());
    return true;
  }

  /// Returns whether the next line was a start line.
  bool start_message() {
    const std::string_view text = lines_.peek()->text;
    if (message_ && message_->text.expects_embedded_message()) return false;
    if (!contains(text, "SIP/") && !contains(text, "sip/")) return false;
    if (is_dissected_start_line(text)) {
      close_message();
      region_.end_before_dissection(lines_.peek()->place.line);
      return false;
    }
    if (!LineStyle::may_have_start_line(text)) return false;
    LineStyle style(lines_);
    std::string restored(text);
    style.restore_cr(restored);
    const std::size_t start = find_start_line(restored);
    if (start == npos) return false;
    const LogLine* second = lines_.peek(style.line_step());
    const bool is_before_via = second != nullptr && contains(second->text, "Via: SIP/2.0/");
    if (message_ && message_->has_as_header(restored) && !is_before_via) return false;
    const bool has_second = second != nullptr && find_start_line(second->text) == npos;
    const auto prefix = has_second ? LinePrefix::learn(text.substr(0, start), second->text) : std::nullopt;
    if (!prefix && start > 0) return false;  // a mention of a message, not the message
    style.prefix = prefix.value_or(LinePrefix());
    open_message(restored, start, style);
    return true;
  }

  /// `text` is the next line with its CR restored, and has the start line from `start` on.
  void open_message(const std::string& text, std::size_t start, const LineStyle& style) {
    const Banners::Start announced = banners_.see_start_line(text, start);
    // The raw copy replaces a decoded one that is still open.
    const bool already_handed_on = announced.is_second_copy && !message_;
    if (!announced.is_second_copy) close_message();
    LogLine line = lines_.take();
    std::string lines_before(message_ ? message_->lines_before : region_.lines().lines_before(line.place.line));
    if (announced.is_second_copy) {
      region_.drop_through(line.place.line - 1);
    } else {
      region_.end_before(line.place.line, std::string_view(text).substr(start));
    }
    is_a_log_ = is_a_log_ || sink_.has_restored() || announced.hop || start > 0 || line.was_escaped || !style.is_bare();
    line.text = text;
    line.drop_front(start);
    message_ = OpenMessage{
        MessageLines(std::move(line)), style, announced.hop, is_a_log_, already_handed_on, text.substr(0, start)};
    message_->lines_before = std::move(lines_before);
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
      add_to_message(message_->text, std::move(line));
    }
  }

  void add_to_message(MessageLines& text, LogLine line) {
    text.add(std::move(line));
    if (text.complete() || text.size() > 2 * options_.limits.max_message_bytes) close_message();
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
        std::string_view logged = region_.lines().text_of(cut->place.line, cut->place.line);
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
    std::optional<OpenMessage> open = std::exchange(message_, std::nullopt);
    if (!open) return;
    if (open->cut_line) open->text.add(std::move(*open->cut_line));
    LoggedMessage message;
    Item& item = message.item;
    item.hop = open->hop;
    item.is_logged = open->is_logged;
    item.faults = open->faults_of_the_log(banners_.are_tcpdump());
    message.prefix = open->first_prefix;
    message.banner = open->lines_before;
    message.is_printout = banners_.are_tcpdump() || open->style.shows_cr_as_dot();
    message.is_whole = open->text.satisfied();
    message.is_interleaved = open->is_mixed;
    may_be_in_message_ = !open->text.is_closed();
    std::string bytes;
    open->text.finish(bytes, item);
    read_announcement(open->lines_before + open->first_prefix, item);
    const std::size_t first_line = item.lines.front().line;
    const std::size_t last_line = item.lines.back().line;
    message.logged = region_.lines().text_of(first_line, last_line);
    message.has_every_line =
        last_line - first_line < item.lines.size() && last_line <= open->last_escaped_line.value_or(last_line);
    if (open->already_handed_on || sink_.take_message(message)) return region_.drop_through(last_line);
    if (!message.is_whole && sink_.awaits_region()) interrupted_.add(message.prefix);
  }

  const ReadOptions& options_;
  RegionSink& sink_;
  OpenRegion region_;
  LogLines lines_;
  Banners banners_;
  std::optional<OpenMessage> message_;
  InterruptedWriters interrupted_;
  std::size_t next_skim_ = 0;       ///< The number of the line.
  bool may_be_in_message_ = false;  ///< The last one had no closing delimiter.
  bool is_a_log_;                   ///< It has lines that are no part of a message, or a logger has changed one.
};

}  // namespace

std::optional<std::size_t> segment(ByteStream& text, const ReadOptions& options, bool is_in_log, RegionSink& sink) {
  return Segmenter(text, options, is_in_log, sink).run();
}

}  // namespace pidflo::tools
