#include <cmath>
#include <filesystem>

#include <hardflow/model/detail/fail.hpp>
#include <hardflow/model/detail/memory.hpp>
#include <hardflow/model/detail/parallel.hpp>
#include <hardflow/system/memory.hpp>

#include "support/support.hpp"

namespace hardflow::test {

TEST_CASE("the lowest limit of a control group and those above it binds", "[system]") {
  const Scratch scratch;
  std::filesystem::create_directories(scratch.path("job/step"));
  std::filesystem::create_directories(scratch.path("memory/old"));
  scratch.write("job/step/memory.max", "max\n");
  scratch.write("job/memory.max", "5000\n");
  scratch.write("memory/memory.limit_in_bytes", "9223372036854771712\n");
  scratch.write("memory/old/memory.limit_in_bytes", "7000\n");
  const auto limit = [&](const std::string& membership) {
    return detail::control_group_limit(scratch.write("cgroup", membership), scratch.path("."));
  };
  CHECK(limit("0::/job/step\n") == 5000);
  CHECK(limit("5:cpu:/job\n4:memory:/old/unseen\n0::/\n") == 7000);
  CHECK(std::isinf(limit("0::/\n")));
}

TEST_CASE("what memory cannot hold is refused, or done by fewer workers", "[system]") {
  const std::string refusal = error_of([] { detail::require_memory(1e15, "this"); });
  CHECK(contains(refusal, "this needs about 1"));
  CHECK(contains(refusal, detail::memory_room().limit));

  set_threads(4);
  CHECK(detail::workers_that_fit(1) == 4);
  {
    const detail::WorkerLimit limit(detail::workers_that_fit(detail::memory_room().bytes / 3));
    std::vector<unsigned> workers(100'000);
    detail::parallel_for(workers.size(),
                         [&](std::size_t i, unsigned worker) { workers[i] = worker; });
    CHECK(*std::max_element(workers.begin(), workers.end()) < 2);
  }
  set_threads(0);
}

}  // namespace hardflow::test
