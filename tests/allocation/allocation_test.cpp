#include <gtest/gtest.h>

#include <atomic>
#include <cstdlib>
#include <thread>

#include "trochoid/flight_times.hpp"
#include "trochoid/harness/sampler.hpp"
#include "trochoid/trochoid.hpp"

namespace {
std::atomic<int> allocations = 0;
}  // namespace

void* operator new(std::size_t size) {
  ++allocations;
  return std::malloc(size);
}
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }

namespace trochoid::test {
namespace {

std::vector<Problem> mixed_problems() {
  std::vector<Problem> problems(5000);
  for (std::size_t i = 0; i < problems.size(); ++i) problems[i] = samplers()[i % 4].draw(1, i);
  problems[7].radius = -1;
  return problems;
}

TEST(Direct, AllocatesNothing) {
  const std::vector<Problem> problems = mixed_problems();
  std::vector<Solution> solutions(problems.size());
  std::vector<Pose> poses(70);
  for (std::size_t i = 0; i < poses.size(); ++i) poses[i] = problems[i].goal;
  std::vector<double> table(poses.size() * poses.size());
  const int before = allocations;
  solve_direct(problems, solutions);
  for (const Problem& problem : problems) solutions[0] = solve_direct(problem);
  flight_times(poses, poses, {{3, 4}, 20, 50}, table);
  EXPECT_EQ(allocations, before);
  classify(problems[0]);
  EXPECT_GT(allocations, before) << "the counter must see what does allocate";
}

TEST(Direct, GivesTheSameAnswersOnManyThreadsAtOnce) {
  const std::vector<Problem> problems = mixed_problems();
  std::vector<std::vector<Solution>> results(8, std::vector<Solution>(problems.size()));
  {
    std::vector<std::jthread> threads;
    threads.reserve(results.size());
    for (auto& solutions : results)
      threads.emplace_back([&] { solve_direct(problems, solutions); });
  }
  for (const auto& solutions : results) {
    for (std::size_t i = 0; i < problems.size(); ++i)
      ASSERT_EQ(solutions[i].path, solve_direct(problems[i]).path);
  }
}

}  // namespace
}  // namespace trochoid::test
