// trochoid-host: loads one plugin, and calls it for the harness (harness/entrant/plugin.hpp).
#include <dlfcn.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdio>

#include "harness/entrant/plugin_exchange.hpp"
#include "harness/system/call_clock.hpp"

namespace {

using trochoid::detail::PluginCall;
using trochoid::detail::PluginExchange;

using PathFunction = int (*)(const double*, char*, double*);
using TimeFunction = double (*)(const double*);

int refuse(const char* reason) {
  std::fprintf(stderr, "%s\n", reason);
  return 2;
}

template <class Call>
void serve(int socket, PluginExchange& exchange, const Call& call) {
  // The harness wrote the problems on another core. Fetching them is no part of the plugin's time.
  static std::array<PluginCall, PluginExchange::most_calls> calls;
  for (char byte = 0; write(socket, &byte, 1) == 1 && read(socket, &byte, 1) == 1;) {
    const std::size_t count = exchange.count;
    std::copy_n(exchange.calls.begin(), count, calls.begin());
    std::copy_n(calls.begin(), count, exchange.calls.begin());
    exchange.seconds = trochoid::detail::clock_calls(
        count, std::span(exchange.each).first(exchange.times_each ? count : 0), [&](std::size_t i) {
          call(calls[i].problem.data(), exchange.calls[i]);
          exchange.done.store(i + 1, std::memory_order_release);
        });
  }
}

}  // namespace

int main(int argc, char** argv) {
  void* const shared =
      mmap(nullptr, sizeof(PluginExchange), PROT_READ | PROT_WRITE, MAP_SHARED, STDOUT_FILENO, 0);
  if (argc != 2 || shared == MAP_FAILED) return refuse("trochoid runs this program for --plugin");
  auto& exchange = *static_cast<PluginExchange*>(shared);

  // The plugin may read and print as it likes.
  const int socket = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  dup2(STDERR_FILENO, STDOUT_FILENO);

  void* const library = dlopen(argv[1], RTLD_NOW);
  if (library == nullptr) return refuse(dlerror());
  const auto path = reinterpret_cast<PathFunction>(dlsym(library, "trochoid_path"));
  const auto time = reinterpret_cast<TimeFunction>(dlsym(library, "trochoid_time"));
  exchange.gives_paths = path != nullptr;
  if (path != nullptr) {
    serve(socket, exchange, [path](const double* problem, PluginCall& call) {
      call.status = path(problem, call.word.data(), call.seconds.data());
    });
  } else if (time != nullptr) {
    serve(socket, exchange,
          [time](const double* problem, PluginCall& call) { call.seconds[0] = time(problem); });
  } else {
    return refuse(
        "it exports neither trochoid_path nor trochoid_time; they need extern \"C\" in C++, "
        "no_mangle in Rust, and bind(c) in Fortran");
  }
  return 0;
}
