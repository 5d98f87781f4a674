#include <algorithm>
#include <atomic>
#include <cstring>
#include <memory>
#include <vector>

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <hardflow/model/detail/fail.hpp>
#include <hardflow/model/detail/parallel.hpp>
#include <hardflow/model/detail/progress.hpp>

namespace hardflow {
namespace {

struct ThreadPool {
  explicit ThreadPool(unsigned threads)
      : size(threads != 0 ? threads : static_cast<unsigned>(tbb::info::default_concurrency())),
        arena(static_cast<int>(size)) {
    if (threads != 0) {
      limit = std::make_unique<tbb::global_control>(tbb::global_control::max_allowed_parallelism,
                                                    threads);
    }
  }
  unsigned size;
  std::unique_ptr<tbb::global_control> limit;
  tbb::task_arena arena;
};

std::unique_ptr<ThreadPool>& thread_pool() {
  static auto pool = std::make_unique<ThreadPool>(0);
  return pool;
}

thread_local bool inside_loop = false;

/// Marks the calling thread as running the body of a loop.
struct LoopBody {
  LoopBody() { inside_loop = true; }
  ~LoopBody() { inside_loop = false; }
  LoopBody(const LoopBody&) = delete;
  LoopBody& operator=(const LoopBody&) = delete;
  unsigned worker = static_cast<unsigned>(tbb::this_task_arena::current_thread_index());
};

bool runs_alone(std::size_t count) {
  return inside_loop || count < 2 || detail::worker_count() == 1;
}

}  // namespace

void set_threads(unsigned count) {
  constexpr unsigned most = 1024;
  if (count > most) detail::fail("{} threads are too many: the limit is {}", count, most);
  thread_pool() = std::make_unique<ThreadPool>(count);
}

namespace detail {

unsigned worker_count() {
  return thread_pool()->size;
}

void parallel_for(std::size_t count, const std::function<void(std::size_t, unsigned)>& body,
                  std::string_view label) {
  Progress progress(inside_loop ? std::string_view() : label, count);
  std::atomic<std::size_t> next{0};
  // Items are handed out in order, which keeps a solver on neighbouring pairs.
  const auto work = [&](unsigned worker) {
    try {
      for (std::size_t item = next++; item < count; item = next++) {
        body(item, worker);
        progress.advance();
      }
    } catch (...) {
      next = count;
      throw;
    }
  };
  if (runs_alone(count)) {
    work(0);
    return;
  }
  thread_pool()->arena.execute(
      [&] { tbb::parallel_for(0U, worker_count(), [&](unsigned) { work(LoopBody().worker); }); });
}

char* Chunk::reserve(std::size_t count) {
  if (size + count > bytes.size()) bytes.resize(std::max(size + count, 2 * bytes.size()));
  return bytes.data() + size;
}

void Chunk::append(std::string_view text) {
  if (!text.empty()) std::memcpy(reserve(text.size()), text.data(), text.size());
  size += text.size();
}

void parallel_text(std::size_t count,
                   const std::function<void(std::size_t, unsigned, Chunk&)>& produce,
                   const std::function<void(std::string_view)>& consume, std::string_view label) {
  Progress progress(inside_loop ? std::string_view() : label, count);
  std::vector<Chunk> ring(runs_alone(count) ? 1 : 2 * worker_count());
  const auto fill = [&](std::size_t item, unsigned worker) {
    Chunk& chunk = ring[item % ring.size()];
    chunk.size = 0;
    produce(item, worker, chunk);
    return &chunk;
  };
  const auto drain = [&](const Chunk* chunk) {
    consume({chunk->bytes.data(), chunk->size});
    progress.advance();
  };
  if (ring.size() == 1) {
    for (std::size_t item = 0; item < count; ++item) drain(fill(item, 0));
    return;
  }
  std::size_t next = 0;
  const auto take = [&](tbb::flow_control& control) {
    if (next == count) control.stop();
    return next < count ? next++ : count;
  };
  const auto make = [&](std::size_t item) { return fill(item, LoopBody().worker); };
  thread_pool()->arena.execute([&] {
    tbb::parallel_pipeline(
        ring.size(), tbb::make_filter<void, std::size_t>(tbb::filter_mode::serial_in_order, take) &
                         tbb::make_filter<std::size_t, Chunk*>(tbb::filter_mode::parallel, make) &
                         tbb::make_filter<Chunk*, void>(tbb::filter_mode::serial_in_order, drain));
  });
}

}  // namespace detail
}  // namespace hardflow
