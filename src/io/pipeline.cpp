#include "io/pipeline.hpp"

#include <sched.h>

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <map>
#include <mutex>
#include <system_error>
#include <thread>

namespace kerrangles::io {
namespace {

using Clock = std::chrono::steady_clock;

// Long enough to hide the cost of the locks, short enough that threads finish a small file together.
constexpr std::chrono::microseconds batch_duration{2000};
constexpr std::size_t max_batch_size = 64;
// How far other threads may run ahead of one slow item. This bounds the memory.
constexpr std::size_t batches_per_thread = 32;
constexpr std::chrono::milliseconds flush_interval{20};

struct Job {
  std::unique_ptr<detail::Batch> batch;
  std::size_t ticket = 0;
  std::size_t size = 0;
  /// No item may follow for a while, so this one must not linger in a buffer.
  bool urgent = false;
  /// What went wrong after the first `size` items.
  std::exception_ptr failure;
};

// Every thread reads, works and writes in turn, so that none idles as a mere reader or writer.
class Scheduler {
 public:
  Scheduler(const std::function<std::unique_ptr<detail::Batch>()>& new_batch,
            const std::function<bool()>& ready, const std::function<void()>& flush, unsigned threads)
      : new_batch_(new_batch), ready_(ready), flush_(flush), window_(batches_per_thread * threads) {}

  void run_worker() {
    std::size_t size = 1;
    for (Job job; take(job, size); job = {}) {
      const Clock::time_point start = Clock::now();
      work(job);
      const auto elapsed = std::max<Clock::duration>(Clock::now() - start, std::chrono::microseconds(1));
      const std::size_t fitting = batch_duration * static_cast<long>(job.size) / elapsed;
      size = std::clamp<std::size_t>(fitting, 1, std::min(2 * size, max_batch_size));
      job.urgent = job.urgent || elapsed > flush_interval;
      deliver(std::move(job));
    }
  }

  void rethrow() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  bool take(Job& job, std::size_t size) {
    const std::lock_guard reading(read_mutex_);
    if (exhausted_) return false;
    {
      std::unique_lock lock(order_mutex_);
      room_.wait(lock, [&] { return failure_ || issued_ - written_ < window_; });
      if (failure_) return false;
    }
    job.ticket = issued_++;
    try {
      job.batch = new_batch_();
      while (job.size < size && !job.urgent && !exhausted_) {
        exhausted_ = !job.batch->read();
        if (!exhausted_) ++job.size;
        job.urgent = exhausted_ || (ready_ && !ready_());
      }
    } catch (...) {
      job.failure = std::current_exception();
      exhausted_ = true;
    }
    return true;
  }

  static void work(Job& job) {
    for (std::size_t i = 0; i < job.size; ++i) {
      try {
        if (i == 0) job.batch->prepare(job.size);
        job.batch->work(i);
      } catch (...) {
        job.failure = std::current_exception();
        job.size = i;
      }
    }
  }

  // Whoever holds the next ticket writes it, and any that were waiting behind it.
  void deliver(Job job) {
    std::unique_lock lock(order_mutex_);
    const std::size_t ticket = job.ticket;
    finished_.emplace(ticket, std::move(job));
    while (!failure_) {
      auto next = finished_.extract(written_);
      if (!next) return;
      lock.unlock();
      const std::exception_ptr failure = write(std::move(next.mapped()));
      lock.lock();
      failure_ = failure;
      ++written_;
      room_.notify_all();
    }
  }

  std::exception_ptr write(Job job) {
    try {
      for (std::size_t i = 0; i < job.size; ++i) job.batch->write(i);
      if (flush_ && (job.urgent || job.failure || Clock::now() - flushed_ > flush_interval)) {
        flush_();
        flushed_ = Clock::now();
      }
    } catch (...) {
      return std::current_exception();
    }
    return job.failure;
  }

  const std::function<std::unique_ptr<detail::Batch>()>& new_batch_;
  const std::function<bool()>& ready_;
  const std::function<void()>& flush_;
  const std::size_t window_;

  std::mutex read_mutex_;
  std::size_t issued_ = 0;
  bool exhausted_ = false;

  std::mutex order_mutex_;
  std::condition_variable room_;
  std::map<std::size_t, Job> finished_;
  std::size_t written_ = 0;
  std::exception_ptr failure_;
  Clock::time_point flushed_ = Clock::now();
};

}  // namespace

unsigned available_threads() {
#ifdef CPU_COUNT
  // A batch system grants a job only some of the machine's cores.
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
  return std::clamp(std::thread::hardware_concurrency(), 1U, max_threads);
}

void detail::run_batches(const std::function<std::unique_ptr<Batch>()>& new_batch,
                         const std::function<bool()>& ready, const std::function<void()>& flush,
                         unsigned threads) {
  threads = threads == 0 ? available_threads() : std::min(threads, max_threads);
  Scheduler scheduler(new_batch, ready, flush, threads);
  // Not std::jthread, which Apple's libc++ lacks. Nothing may throw before these are joined.
  std::vector<std::thread> others;
  others.reserve(threads);
  const auto work = [&]() noexcept { scheduler.run_worker(); };
  // If the system refuses a thread, those that it granted do the work.
  for (bool granted = true; granted && others.size() + 1 < threads;) {
    try {
      others.emplace_back(work);
    } catch (const std::exception&) {
      granted = false;
    }
  }
  work();
  for (std::thread& other : others) other.join();
  scheduler.rethrow();
}

}  // namespace kerrangles::io
