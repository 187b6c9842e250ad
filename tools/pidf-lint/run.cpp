#include "run.hpp"

#include <unistd.h>

#include "files.hpp"
#include "linter.hpp"
#include "loading.hpp"
#include "terminal.hpp"

namespace pidflo::tools {
namespace {

class Run {
 public:
  Run(const LintSettings& settings, Resources resources, std::optional<Time> now)
      : linter_(settings, std::move(resources), now,
                {[this](std::string_view text) { report(text); }, [this](std::string_view text) { print_aside(text); },
                 wants_colour(STDOUT_FILENO)}) {}

  void lint(const std::vector<std::string>& paths) {
    std::vector<InputFile> files;
    std::vector<bool> is_accounted_for(paths.size());
    for (std::size_t i = 0; i < paths.size(); ++i) {
      try {
        for (const std::string& name : files_under(paths[i]))
          files.push_back({name, [this, name] { return open(name); }, is_regular_file(name), i});
      } catch (const Failure& failure) {
        complain(failure.what());
        is_accounted_for[i] = true;
      }
    }
    const auto on_read = [&](const InputFile& file, std::string_view unread) {
      const bool is_recognised = unread.empty();
      const bool is_named = file.name == paths[file.argument];
      if (!is_recognised && is_named) complain(concat(file.name, ": nothing to check: this is ", unread));
      if (!is_recognised && !is_named) say(concat(file.name, ": skipped: ", unread));
      if (is_recognised || is_named) is_accounted_for[file.argument] = true;
      flush();
    };
    const auto on_failure = [&](const InputFile& file, const Failure& failure) {
      complain(placed_in(file.name, failure));
      is_accounted_for[file.argument] = true;
    };
    const auto is_archive = [&](std::size_t i) { return paths[i] == "-" || is_regular_file(paths[i]); };
    linter_.lint(files, {on_read, on_failure});
    for (std::size_t i = 0; i < paths.size(); ++i) {
      if (!is_accounted_for[i])
        complain(concat(paths[i], ": nothing to check in this ", is_archive(i) ? "archive" : "folder"));
    }
  }

  void say(std::string_view text) {
    print_aside(concat("pidf-lint: ", printable(text), '\n'));
    linter_.note(printable(text));
  }

  int finish() {
    const int status = linter_.finish();
    flush();
    return complained_ ? exit_unusable : status;
  }

 private:
  using Clock = std::chrono::steady_clock;

  ByteStream open(const std::string& file) {
    const auto on_progress = [this](std::uint64_t done, std::uint64_t total) {
      constexpr std::chrono::milliseconds longest_delay(100);
      if (!unprinted_.empty() && Clock::now() - last_flush_ > longest_delay) flush();
      progress_.show(done, total);
    };
    return open_stream(file, on_progress, [this] {
      linter_.tick();
      flush();
    });
  }

  /// Writing each record by itself would take a tenth of the time of a busy capture.
  void report(std::string_view text) {
    constexpr std::size_t most_unprinted = 32768;
    unprinted_ += text;
    if (unprinted_.size() > most_unprinted) flush();
  }

  void flush() {
    if (unprinted_.empty()) return;
    progress_.clear();
    print(std::exchange(unprinted_, {}));
    last_flush_ = Clock::now();
  }

  void print_aside(std::string_view text) {
    flush();
    progress_.clear();
    print_error(text);
  }

  void complain(std::string_view text) {
    say(text);
    complained_ = true;
  }

  ProgressBar progress_;
  std::string unprinted_;
  Clock::time_point last_flush_{};
  Linter linter_;
  bool complained_ = false;
};

}  // namespace

int lint_paths(const std::vector<std::string>& paths, const LintSettings& settings, std::optional<Time> now) {
  std::vector<std::string> notices;
  Run run(settings, load_resources(settings, notices), now);
  for (const std::string& notice : notices) run.say(notice);
  run.lint(paths);
  return run.finish();
}

}  // namespace pidflo::tools
