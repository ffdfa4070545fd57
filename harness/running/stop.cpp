#include "harness/running/stop.hpp"

#include <utility>

namespace trochoid::detail {
namespace {

thread_local StopRequest* this_threads_request = nullptr;

}  // namespace

void StopRequest::make(const std::exception_ptr& reason) {
  std::call_once(once_, [&] { reason_ = reason; });
  made_ = true;
}

void StopRequest::throw_if_made() const {
  if (made_) std::rethrow_exception(reason_);
}

StopScope::StopScope(StopRequest* request) : outer_(std::exchange(this_threads_request, request)) {}

StopScope::~StopScope() { this_threads_request = outer_; }

StopRequest* current_stop_request() { return this_threads_request; }

void throw_if_stopped() {
  if (this_threads_request != nullptr) this_threads_request->throw_if_made();
}

}  // namespace trochoid::detail
