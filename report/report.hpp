// The report on a run: the result first, then the claims, then each experiment's detail.
#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <vector>

#include "report/report_files.hpp"

namespace trochoid::detail {

struct RunSummary {
  /// One screen of a terminal.
  std::string text;
  bool checks_passed;
};

class Report {
 public:
  Report(RunDescription run, const std::filesystem::path& folder);

  void add(Contribution contribution, Whose whose, const Findings& findings);

  /// No file in the folder changes before this.
  RunSummary finish();

 private:
  std::string title() const;
  Document verdicts() const;
  Document details() const;

  RunDescription run_;
  ReportFiles files_;
  /// The paper's experiments, and ours.
  std::array<Document, 2> sections_;
  List own_findings_;
  std::vector<std::string> failures_;
  std::vector<Claim> claims_;
};

}  // namespace trochoid::detail
