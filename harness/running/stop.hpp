// Stopping long work from another thread, as Ctrl-C in Python must. The work sees an exception.
#pragma once

#include <atomic>
#include <exception>
#include <mutex>

namespace trochoid::detail {

class StopRequest {
 public:
  /// From any thread. The first reason counts.
  void make(const std::exception_ptr& reason);
  void throw_if_made() const;

 private:
  std::once_flag once_;
  std::exception_ptr reason_;
  std::atomic<bool> made_ = false;
};

/// While it lives, this thread heeds the request, and so do the threads of its parallel runs.
class StopScope {
 public:
  explicit StopScope(StopRequest* request);
  StopScope(const StopScope&) = delete;
  StopScope& operator=(const StopScope&) = delete;
  ~StopScope();

 private:
  StopRequest* outer_;
};

/// The request that this thread heeds, or null.
StopRequest* current_stop_request();

/// Throws the reason, if this thread is to stop. Parallel runs call it between blocks, and any
/// other loop that can last long should.
void throw_if_stopped();

}  // namespace trochoid::detail
