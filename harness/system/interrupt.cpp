#include "harness/system/interrupt.hpp"

#include <csignal>
#include <cstdlib>
#include <mutex>
#include <thread>
#include <utility>

namespace trochoid::detail {
namespace {

struct UndoList {
  std::recursive_mutex mutex;
  std::list<std::function<void()>> steps;
};

// Never destroyed, because a signal can arrive while the program exits.
UndoList& undo_list() {
  static auto* const list = new UndoList;
  return *list;
}

}  // namespace

void handle_interrupts() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : {SIGINT, SIGQUIT, SIGTERM, SIGHUP, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU}) {
    // One that is ignored, as under nohup, stays ignored.
    struct sigaction inherited {};
    sigaction(signal, nullptr, &inherited);
    if (inherited.sa_handler != SIG_IGN) sigaddset(&signals, signal);
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  // A thread of its own may lock and allocate, which a signal handler may not.
  std::thread([signals] {
    int signal = 0;
    sigwait(&signals, &signal);
    undo_list().mutex.lock();
    for (const auto& undo : undo_list().steps) undo();
    end_by_signal(signal);
  }).detach();
}

OnInterrupt::OnInterrupt(std::function<void()> undo) {
  const std::lock_guard lock(undo_list().mutex);
  entry_ = undo_list().steps.insert(undo_list().steps.begin(), std::move(undo));
}

OnInterrupt::~OnInterrupt() {
  const std::lock_guard lock(undo_list().mutex);
  undo_list().steps.erase(entry_);
}

void without_interruption(const std::function<void()>& step) {
  const std::lock_guard lock(undo_list().mutex);
  step();
}

void end_by_signal(int signal) {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, signal);
  std::signal(signal, SIG_DFL);
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
  std::raise(signal);
  std::_Exit(128 + signal);
}

}  // namespace trochoid::detail
