#pragma once

#include <functional>
#include <list>

namespace trochoid::detail {

/// From now on the signals with which people and schedulers end a program, such as Ctrl-C,
/// Ctrl-\ and SIGTERM, run every live `OnInterrupt` and then end the program as they would have. A
/// closed pipe and a file size limit become errors from `write`. Call it first in `main`, before
/// any thread starts.
void handle_interrupts();

/// Something to undo if the program is interrupted while this object lives.
class OnInterrupt {
 public:
  explicit OnInterrupt(std::function<void()> undo);
  OnInterrupt(const OnInterrupt&) = delete;
  OnInterrupt& operator=(const OnInterrupt&) = delete;
  ~OnInterrupt();

 private:
  std::list<std::function<void()>>::iterator entry_;
};

/// Runs `step` to its end even if an interrupt arrives meanwhile.
void without_interruption(const std::function<void()>& step);

/// Ends the program as the signal does by default, which is what shells expect to see.
[[noreturn]] void end_by_signal(int signal);

}  // namespace trochoid::detail
