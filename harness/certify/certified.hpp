// A finding with a proof. The judge can withhold a certificate, but only the checker grants one.
#pragma once

#include "harness/record/record.hpp"
#include "trochoid/harness/certify.hpp"

namespace trochoid::detail {

/// Judges any record, and gives it the finding that the proof bears out.
Certificate certify_record(Record& record);

}  // namespace trochoid::detail
