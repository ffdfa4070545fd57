#include "harness/entrant/plugin.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <system_error>

#include "harness/entrant/plugin_exchange.hpp"
#include "harness/entrant/program.hpp"
#include "harness/system/process.hpp"
#include "harness/text/encoding.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

std::filesystem::path host_program() {
  auto host = std::filesystem::read_symlink("/proc/self/exe").replace_filename("trochoid-host");
  if (!std::filesystem::exists(host)) {
    throw std::runtime_error(fmt::format(
        "plugins need {}, which is built and installed beside this program", host.string()));
  }
  return host;
}

[[noreturn]] void fail_to(const char* what) {
  throw std::system_error(errno, std::generic_category(), fmt::format("cannot {}", what));
}

PluginCall call_for(const Problem& problem) {
  const auto& [start, goal, wind, airspeed, radius, start_altitude, goal_altitude] = problem;
  return {{start.x, start.y, start.heading, goal.x, goal.y, goal.heading, wind.x, wind.y, airspeed,
           radius},
          0,
          {},
          {}};
}

Reply path_reply(const PluginCall& call) {
  if (call.status != 0) return Reply::of(Solution{});
  const std::string_view letters(call.word.data(), strnlen(call.word.data(), 3));
  const auto word = parse_word(letters);
  if (!word) {
    return {.kind = Reply::Kind::unreadable,
            .message = fmt::format("its word {} is not one of {}", in_quotes(as_utf8(letters)),
                                   to_string(all_words))};
  }
  const Path path{*word, call.seconds};
  if (!std::isfinite(path.time()))
    return {.kind = Reply::Kind::unreadable, .message = "a duration is not a finite number"};
  return Reply::of(Solution{Status::ok, path});
}

Reply time_reply(const PluginCall& call) {
  return Reply::of(std::isfinite(call.seconds[0]) ? std::optional(call.seconds[0]) : std::nullopt);
}

// It starts the host again after each failure.
class PluginHost {
 public:
  PluginHost(const std::filesystem::path& library, double timeout)
      : request_{.arguments = {host_program(), std::filesystem::absolute(library)}},
        timeout_(timeout),
        memory_(File::scratch("its problems", std::string(sizeof(PluginExchange), '\0'))) {
    void* const mapped = mmap(nullptr, sizeof(PluginExchange), PROT_READ | PROT_WRITE, MAP_SHARED,
                              memory_.descriptor(), 0);
    if (mapped == MAP_FAILED) fail_to("share memory with a plugin");
    exchange_.reset(static_cast<PluginExchange*>(mapped));
    if (const ProgramRun loading = load(); !loading.failure.empty()) {
      throw std::runtime_error(
          fmt::format("cannot load the plugin {}: {}", library.string(), loading.failure));
    }
    gives_paths_ = exchange_->gives_paths;
  }

  ProgramRun answer(std::span<Record> records, double seconds) {
    std::vector<std::size_t> places;
    std::vector<Problem> problems;
    for (std::size_t i = 0; i < records.size(); ++i) {
      if (!is_papers_problem(records[i].request)) continue;
      places.push_back(i);
      problems.push_back(records[i].problem());
    }
    ProgramRun run = make_calls(problems, {}, seconds, [&](std::size_t i, const PluginCall& call) {
      records[places[i]].reply = gives_paths_ ? path_reply(call) : time_reply(call);
    });
    run.answered = run.answered < places.size() ? places[run.answered] : records.size();
    run.problems_read = std::min(run.answered + 1, records.size());
    return run;
  }

  std::optional<double> seconds_for(std::span<const Problem> problems, std::span<double> each) {
    const ProgramRun run = make_calls(problems, each, timeout_, [](auto, const auto&) {});
    return run.failure.empty() ? std::optional(run.seconds) : std::nullopt;
  }

 private:
  using Clock = std::chrono::steady_clock;
  using Take = std::function<void(std::size_t, const PluginCall&)>;

  struct Unmap {
    void operator()(PluginExchange* exchange) const { munmap(exchange, sizeof *exchange); }
  };

  struct Running {
    Running(const ProcessRequest& request, const File& memory, std::array<int, 2> ends)
        : socket(ends[0], "the plugin's socket"),
          child(request, File(ends[1], "the plugin's socket"), memory) {}

    File socket;
    Child child;
  };

  static double seconds_since(Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
  }

  ProgramRun load() {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
      fail_to("talk to a plugin");
    running_ = std::make_unique<Running>(request_, memory_, ends);
    return await(Clock::now(), timeout_, true);
  }

  // Nobody reads what a plugin prints while all goes well.
  void drop_messages() const {
    const File& messages = running_->child.messages();
    if (messages.size() > 0 && ftruncate(messages.descriptor(), 0) == 0) messages.rewind();
  }

  ProgramRun await(Clock::time_point started, double seconds, bool is_loading) {
    constexpr int patience_in_milliseconds = 20;
    constexpr std::uintmax_t most_message_bytes = 1U << 24U;
    Child& child = running_->child;
    pollfd socket{running_->socket.descriptor(), POLLIN, 0};
    bool timed_out = false;
    while (!timed_out) {
      char byte = 0;
      if (poll(&socket, 1, patience_in_milliseconds) > 0 && read(socket.fd, &byte, 1) == 1)
        return {};
      if (!child.is_running()) break;
      if (child.messages().size() > most_message_bytes) drop_messages();
      timed_out = seconds_since(started) > seconds;
    }
    child.end();
    const std::string end = timed_out ? describe_timeout(seconds) : describe_end(child.status());
    // The host says why it could not load the library, and exits with 2.
    const std::string failure =
        is_loading && child.status() == 2
            ? child.last_words()
            : child.with_last_words("it " + (end.empty() ? "ended its process" : end));
    running_.reset();
    return {.failure = failure, .timed_out = timed_out};
  }

  // Its seconds are the host's, unless it fails.
  ProgramRun make_calls(std::span<const Problem> problems, std::span<double> each, double seconds,
                        const Take& take) {
    const auto begun = Clock::now();
    ProgramRun run = running_ ? ProgramRun{} : load();
    const auto started = Clock::now();
    PluginExchange& exchange = *exchange_;
    while (run.failure.empty() && run.answered < problems.size()) {
      const std::size_t count = std::min(problems.size() - run.answered, exchange.calls.size());
      std::ranges::transform(problems.subspan(run.answered, count), exchange.calls.begin(),
                             call_for);
      exchange.times_each = !each.empty();
      exchange.count = count;
      exchange.done = 0;
      drop_messages();
      send(running_->socket.descriptor(), "", 1, MSG_NOSIGNAL);
      const ProgramRun end = await(started, seconds, false);
      const std::size_t done = end.failure.empty() ? count : std::min(+exchange.done, count - 1);
      for (std::size_t i = 0; i < done; ++i) take(run.answered + i, exchange.calls[i]);
      if (!each.empty()) std::copy_n(exchange.each.begin(), done, &each[run.answered]);
      run = {run.answered + done, end.failure, end.timed_out, 0, run.seconds + exchange.seconds};
    }
    if (!run.failure.empty()) run.seconds = seconds_since(begun);
    return run;
  }

  ProcessRequest request_;
  double timeout_;
  File memory_;
  std::unique_ptr<PluginExchange, Unmap> exchange_;
  std::unique_ptr<Running> running_;
  bool gives_paths_ = false;
};

}  // namespace

std::unique_ptr<Entrant> plugin_entrant(std::string name, Promise promise,
                                        const std::filesystem::path& library,
                                        double timeout_seconds) {
  if (!std::filesystem::is_regular_file(library))
    throw std::runtime_error(fmt::format("there is no plugin file '{}'", library.string()));
  const auto host = std::make_shared<PluginHost>(library, timeout_seconds);
  return program_entrant(
      std::move(name), promise,
      [host](std::span<Record> records, const ProblemColumns& /*columns*/, double seconds) {
        return host->answer(records, seconds);
      },
      timeout_seconds, std::bind_front(&PluginHost::seconds_for, host));
}

}  // namespace trochoid::detail
