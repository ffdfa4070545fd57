// A finding with a proof. The judge can withhold a certificate, but only the checker grants one.
#pragma once

#include "harness/judge/judge.hpp"
#include "trochoid/harness/certify.hpp"

namespace trochoid::detail {

struct Certified {
  Cause cause = Cause::unsettled;
  Certificate certificate;
};

/// For any request.
Certified certify_reply(const Request& request, const Reply& reply);

}  // namespace trochoid::detail
