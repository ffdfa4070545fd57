#include "properties/runner.hpp"

#include <fmt/format.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include "harness/files/problem_writer.hpp"

namespace trochoid::detail {

// RapidCheck's public entry takes its seed from the environment and prints to standard error.
PropertyResult run_property(std::string name, const PropertySettings& settings,
                            const std::function<void()>& body) {
  rc::detail::TestParams parameters;
  parameters.seed = settings.seed;
  parameters.maxSuccess = settings.cases;
  rc::detail::TestListenerAdapter silence;
  const rc::detail::TestResult result = rc::detail::checkProperty(
      rc::detail::toProperty([&] { body(); }), {}, parameters, silence, {});
  if (result.is<rc::detail::SuccessResult>()) return {std::move(name), ""};
  rc::detail::FailureResult failure;
  return {std::move(name), result.match(failure) ? failure.description : "RapidCheck gave up"};
}

void fail_on(const Problem& problem, const std::string& reason) {
  throw rc::detail::CaseResult(rc::detail::CaseResult::Type::Failure,
                               fmt::format("{}\n  {}", reason, as_flags(problem)));
}

void pass_case() { throw rc::detail::CaseResult(rc::detail::CaseResult::Type::Success); }

}  // namespace trochoid::detail
