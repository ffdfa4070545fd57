#include "harness/running/parallel.hpp"

#ifdef __linux__
#include <sched.h>
#endif

#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

#include "harness/running/stop.hpp"

namespace trochoid::detail {
namespace {

std::atomic<unsigned> chosen_thread_count = 0;

unsigned available_cores() {
#ifdef __linux__
  // Schedulers confine a job to some of the machine's cores.
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

class OrderedRun {
 public:
  explicit OrderedRun(const BlockSteps& steps) : steps_(steps), ready_(block_window()) {}

  void take_part() {
    const StopScope scope(stop_);
    try {
      while (const auto block = begin_next()) {
        throw_if_stopped();
        steps_.work(slot(*block));
        hand_in(*block);
      }
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!error_) error_ = std::current_exception();
      changed_.notify_all();
    }
  }

  void rethrow() const {
    if (error_) std::rethrow_exception(error_);
  }

 private:
  std::size_t slot(std::uint64_t block) const { return block % ready_.size(); }

  // Under a lock of its own, so that waiting for input does not hold up finished blocks.
  std::optional<std::uint64_t> begin_next() {
    const std::lock_guard source_lock(source_mutex_);
    {
      std::unique_lock lock(mutex_);
      changed_.wait(lock, [&] { return error_ || begun_ < finished_ + ready_.size(); });
      if (error_ || exhausted_) return std::nullopt;
    }
    exhausted_ = true;  // Stays so if the step throws.
    exhausted_ = !steps_.begin(slot(begun_));
    if (exhausted_) return std::nullopt;
    return begun_++;
  }

  // Whoever hands in the oldest block also finishes those that were waiting behind it.
  void hand_in(std::uint64_t block) {
    std::unique_lock lock(mutex_);
    ready_[slot(block)] = 1;
    for (; block == finished_ && ready_[slot(block)] != 0 && !error_; ++block) {
      lock.unlock();
      steps_.finish(slot(block));
      lock.lock();
      ready_[slot(block)] = 0;
      ++finished_;
      changed_.notify_all();
    }
  }

  const BlockSteps& steps_;
  StopRequest* stop_ = current_stop_request();
  std::mutex source_mutex_;
  std::uint64_t begun_ = 0;
  bool exhausted_ = false;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<char> ready_;
  std::uint64_t finished_ = 0;
  std::exception_ptr error_;
};

}  // namespace

unsigned thread_count() {
  static const unsigned cores = available_cores();
  const unsigned chosen = chosen_thread_count;
  return chosen == 0 ? cores : chosen;
}

void set_thread_count(unsigned count) { chosen_thread_count = count; }

std::size_t block_window() { return std::size_t{4} * thread_count(); }

void run_in_order(const BlockSteps& steps) {
  OrderedRun run(steps);
  {
    std::vector<std::jthread> others;
    for (unsigned i = 1; i < thread_count(); ++i) others.emplace_back([&run] { run.take_part(); });
    run.take_part();
  }
  run.rethrow();
}

}  // namespace trochoid::detail
