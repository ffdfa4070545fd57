#include "properties/certified_property.hpp"

#include "tests/support/test_support.hpp"

namespace trochoid::test {
namespace {

TEST(CertifiedProperty, HoldsForTheOptimalSolvers) {
  for (const char* solver : {"direct", "exhaustive"})
    EXPECT_EQ(detail::check_certified(find_solver(solver), {1, scaled(2000)}).failure, "");
}

TEST(CertifiedProperty, CatchesFourWordsPassedOffAsOptimal) {
  const PropertyResult result =
      detail::check_certified(find_solver("techy", bracketed_roots), {1, 2000});
  EXPECT_NE(result.failure.find("is slower"), std::string::npos) << result.failure;
}

}  // namespace
}  // namespace trochoid::test
