#include "harness/core/parallel.hpp"

#ifdef __linux__
#include <sched.h>
#endif

#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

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
  using Step = std::function<void(std::uint64_t)>;

  OrderedRun(std::uint64_t blocks, const Step& work, const Step& finish)
      : blocks_(blocks), work_(work), finish_(finish), ready_(block_window()) {}

  void take_part() {
    try {
      while (const auto block = claim()) {
        work_(*block);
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
  std::optional<std::uint64_t> claim() {
    std::unique_lock lock(mutex_);
    const auto over = [&] { return error_ || claimed_ == blocks_; };
    changed_.wait(lock, [&] { return over() || claimed_ < finished_ + ready_.size(); });
    if (over()) return std::nullopt;
    return claimed_++;
  }

  // Whoever hands in the oldest block also finishes those that were waiting behind it.
  void hand_in(std::uint64_t block) {
    std::unique_lock lock(mutex_);
    ready_[block % ready_.size()] = true;
    for (; block == finished_ && ready_[block % ready_.size()] && !error_; ++block) {
      lock.unlock();
      finish_(block);
      lock.lock();
      ready_[block % ready_.size()] = false;
      ++finished_;
      changed_.notify_all();
    }
  }

  std::uint64_t blocks_;
  const Step& work_;
  const Step& finish_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<bool> ready_;
  std::uint64_t claimed_ = 0;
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

std::uint64_t block_window() { return std::uint64_t{4} * thread_count(); }

void run_in_order(std::uint64_t blocks, const std::function<void(std::uint64_t)>& work,
                  const std::function<void(std::uint64_t)>& finish) {
  OrderedRun run(blocks, work, finish);
  {
    std::vector<std::jthread> others;
    for (std::uint64_t i = 1; i < std::min<std::uint64_t>(thread_count(), blocks); ++i) {
      others.emplace_back([&run] { run.take_part(); });
    }
    run.take_part();
  }
  run.rethrow();
}

}  // namespace trochoid::detail
