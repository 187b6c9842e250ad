#include "text/text_reader.hpp"

#include "report.hpp"
#include "text/reader/named_requests.hpp"
#include "text/reader/region_reader.hpp"
#include "text/segmenter/segmenter.hpp"

namespace pidflo::tools {
namespace {

class TextReader final : public RegionSink {
 public:
  TextReader(const ReadOptions& options, const ItemSink& sink, const LogReading& read_inner_log)
      : sink_(sink),
        named_(options.prefilter, sink),
        regions_(
            options,
            [this](const Item& item) {
              named_.see_item(item);
              sink_(item);
            },
            read_inner_log) {}

  void see_line(std::string_view line, std::size_t number) override { named_.see_line(line, number); }
  void take_plain_message(const Item& item) override { sink_(item); }
  bool take_message(const LoggedMessage& message) override { return regions_.take_message(message); }
  [[nodiscard]] bool awaits_region() const override { return regions_.awaits_region(); }
  void take_region(const Region& region) override { regions_.take_region(region); }
  [[nodiscard]] bool can_read(const Region& region) const override { return regions_.can_read(region); }
  [[nodiscard]] bool has_restored() const override { return regions_.has_restored(); }
  void finish() { named_.report_unshown(); }

 private:
  const ItemSink& sink_;
  NamedRequests named_;
  RegionReader regions_;
};

/// Without `read_inner_log`, the text is itself one that was encoded in a log.
void read_lines(ByteStream& text, const ReadOptions& options, const ItemSink& sink, const LogReading& read_inner_log) {
  TextReader reader(options, sink, read_inner_log);
  if (const std::optional<std::size_t> overlong_line = segment(text, options, !read_inner_log, reader)) {
    detail::Report report;
    report.exceeded("max_message_bytes", options.limits.max_message_bytes, "bytes in one line", {});
    Item item{Item::Kind::gap};
    item.lines = {{*overlong_line, 1}};
    item.faults = report.take();
    sink(item);
  }
  reader.finish();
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
    ReadOptions inner_options = options;
    inner_options.pauses = std::make_shared<Pauses>();
    ByteStream inner = ByteStream::of(log);
    read_lines(inner, inner_options, inner_sink, {});
  };
  read_lines(text, options, counting, read_inner_log);
  return items;
}

}  // namespace pidflo::tools
