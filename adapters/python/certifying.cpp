// Certificates. trochoid/_certifying.py is the other side.
#include <cmath>
#include <optional>
#include <variant>

#include "adapters/python/flights.hpp"
#include "adapters/python/interpreter_lock.hpp"
#include "adapters/python/parts.hpp"
#include "harness/certify/certified.hpp"

namespace trochoid::python {
namespace {

namespace py = pybind11;

using WordAndDurations = std::pair<std::string, std::vector<double>>;
using GivenAnswer = std::optional<std::variant<double, WordAndDurations>>;

detail::Reply reply_of(const Request& request, const GivenAnswer& answer) {
  using detail::Reply;
  if (!answer) return Reply::of(solve_flight(request));
  if (const double* seconds = std::get_if<double>(&*answer))
    return Reply::of(std::isnan(*seconds) ? std::nullopt : std::optional(*seconds));
  const auto& [word, durations] = std::get<WordAndDurations>(*answer);
  return Reply::of(Flight{Status::ok, {request.problem, segments_of(word, durations)}});
}

Certificate certify_given(detail::Record& record, const GivenAnswer& answer) {
  const WithoutLock unlocked;
  record.reply = reply_of(record.request, answer);
  return certify_record(record);
}

py::tuple certificate_tuple(const Numbers& problem, const Terms& terms, const GivenAnswer& answer) {
  detail::Record record{request_of(problem_of(problem), terms)};
  const Certificate certificate = certify_given(record, answer);
  return py::make_tuple(static_cast<int>(validate_request(record.request)), certificate.lower_bound,
                        certificate.certified(), name(certificate.reason),
                        name(record.finding.cause));
}

}  // namespace

void define_certifying(py::module_& module) { module.def("certify", certificate_tuple); }

}  // namespace trochoid::python
