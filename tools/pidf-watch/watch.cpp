// Joins the monitor to its sockets, its clock and its outputs. One thread receives and judges, and never blocks.
#include "watch.hpp"

#include <boost/asio/signal_set.hpp>
#include <list>

#include "capture_folder.hpp"
#include "hep_server.hpp"
#include "loading.hpp"
#include "metrics_server.hpp"
#include "monitor.hpp"
#include "spooler.hpp"
#include "terminal.hpp"

namespace pidflo::tools {
namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20U;

std::optional<std::string> password_from(const std::string& path) {
  if (path.empty()) return std::nullopt;
  const std::string content = read_settings_file(path);
  std::string_view lines = content;
  if (starts_with(lines, utf8_bom)) lines.remove_prefix(utf8_bom.size());
  const std::string_view password = take_line(lines);
  if (password.empty()) throw Failure("--password-file: ", path, " has no password on its first line");
  return std::string(password);
}

std::string_view explanation_of(Drop reason) {
  constexpr std::array<std::string_view, 7> texts{
      "it is from a source that --allow does not list",
      "it has a wrong password, or none; HEP 1 and 2 cannot carry one",
      "it is not well-formed HEP with SIP",
      "the socket's buffer was full; raise net.core.rmem_max, or use TCP",
      "too many agents are connected",
      "standard output is not being read",
      "the disk is too slow"};
  return texts.at(static_cast<std::size_t>(reason));
}

class Watch {
 public:
  Watch(const WatchOptions& options, const LintSettings& settings) {
    std::vector<std::string> notices;
    Resources resources = load_resources(settings, notices);
    for (const std::string& notice : notices) say(notice);
    Monitor::Output output{[this](std::string line) { write_line(std::move(line)); }, {}};
    if (!options.keep.empty()) {
      folder_ = std::make_unique<CaptureFolder>(options.keep, options.keep_mib * mebibyte);
      output.capture = [this](std::string name, std::string pcap) { keep(std::move(name), std::move(pcap)); };
    }
    monitor_ = std::make_unique<Monitor>(
        settings, std::move(resources), password_from(options.password_file), metrics_, std::move(output));
    initialize();
    listen(options);
  }

  int run() {
    signals_.async_wait([this](const boost::system::error_code& /*error*/, int /*signal*/) { loop_.stop(); });
    tick();
    loop_.run();
    signals_.clear();  // a second signal ends the program at once
    take_in_what_has_come();
    monitor_->finish();
    constexpr std::chrono::seconds patience(5);
    const bool is_written = lines_.drain(patience);
    if (!is_written) say("stopping with lines unwritten, as standard output is not being read");
    // A thread that is stuck in a write cannot be joined.
    if (!captures_.drain(patience) || !remarks_.drain(patience) || !is_written) std::_Exit(exit_unusable);
    return exit_clean;
  }

 private:
  static Time now() { return std::chrono::time_point_cast<Duration>(std::chrono::system_clock::now()); }

  void listen(const WatchOptions& options) {
    std::vector<Network> allowed;
    allowed.reserve(options.allowed.size());
    for (const std::string& network : options.allowed) allowed.emplace_back("--allow", network);
    const HepServer::Handlers handlers{
        [this](std::string_view packet, const std::string& sender) {
          if (const std::optional<Drop> reason = monitor_->receive(packet, sender, now())) drop(*reason, sender);
        },
        [this](Drop reason, const std::string& sender, std::uint64_t count) { drop(reason, sender, count); }};
    std::string listening = "listening for HEP on";
    for (const std::string& address : options.hep)
      listening +=
          ' ' + text_of(servers_.emplace_back(loop_, endpoint_from("--hep", address), allowed, handlers).address());
    if (!options.metrics.empty()) {
      scrapers_ = serve_metrics(loop_, endpoint_from("--metrics", options.metrics), metrics_);
      listening += concat(", with metrics at http://", text_of(scrapers_->address()), "/metrics");
    }
    say(listening);
  }

  void tick() {
    monitor_->advance_to(now());
    for (HepServer& server : servers_) server.count_overflow();
    ticker_.expires_after(std::chrono::milliseconds(100));
    ticker_.async_wait([this](const boost::system::error_code& /*error*/) { tick(); });
  }

  /// Agents go on sending, so there is an end to it.
  void take_in_what_has_come() {
    const auto end = std::chrono::steady_clock::now() + std::chrono::seconds(1);
    loop_.restart();
    while (loop_.poll_one() > 0 && std::chrono::steady_clock::now() < end) {
    }
  }

  void say(std::string_view text) {
    const std::string line = concat("pidf-watch: ", printable(text), '\n');
    remarks_.offer(line.size(), [line] { print_error(line); });
  }

  /// Each is counted, and each reason is told at most once a minute.
  void drop(Drop reason, const std::string& sender, std::uint64_t count = 1) {
    metrics_.count_drop(reason, count);
    Time& quiet_until = quiet_until_[reason];
    if (now() < quiet_until) return;
    quiet_until = now() + std::chrono::minutes(1);
    say(concat("dropped something", sender.empty() ? "" : " from ", sender, ": ", explanation_of(reason)));
  }

  void write_line(std::string line) {
    const std::size_t size = line.size();
    spool(lines_, size, Drop::output, [line = std::move(line)] { print(line); });
  }

  void keep(std::string name, std::string pcap) {
    const std::size_t size = pcap.size();
    spool(captures_, size, Drop::capture,
          [this, name = std::move(name), pcap = std::move(pcap)] { folder_->save(name, pcap); });
  }

  void spool(Spooler& spooler, std::size_t size, Drop reason, std::function<void()> write) {
    const bool is_taken = spooler.offer(size, [this, reason, write = std::move(write)] {
      try {
        write();
      } catch (const Failure& failure) {
        metrics_.count_drop(reason);
        say(failure.what());
      }
    });
    if (!is_taken) drop(reason, {});
  }

  Metrics metrics_;
  std::unique_ptr<CaptureFolder> folder_;
  Spooler remarks_{mebibyte};
  Spooler lines_{8 * mebibyte};
  Spooler captures_{4 * mebibyte};
  std::unique_ptr<Monitor> monitor_;
  std::map<Drop, Time> quiet_until_;
  boost::asio::io_context loop_{1};
  boost::asio::signal_set signals_{loop_, SIGINT, SIGTERM};
  boost::asio::steady_timer ticker_{loop_};
  std::list<HepServer> servers_;
  std::unique_ptr<Listener> scrapers_;
};

}  // namespace

int watch(const WatchOptions& options, const LintSettings& settings) {
  // If its reader goes away, the metrics and the captures are still worth having.
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  return Watch(options, settings).run();
}

}  // namespace pidflo::tools
