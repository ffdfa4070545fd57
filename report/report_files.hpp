// The folder of any report: its tables and figures in every form, its two pages and its manifest.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "report/document.hpp"
#include "report/findings.hpp"
#include "report/manifest.hpp"
#include "report/run_folder.hpp"

namespace trochoid::detail {

class ReportFiles {
 public:
  explicit ReportFiles(const std::filesystem::path& folder) : folder_(folder) {}

  /// From now on figures are also drawn as PDF, for a paper.
  void add_pdfs() { with_pdfs_ = true; }

  /// Adds the files of one experiment, and returns its paragraphs, tables and figures.
  Document section(Contribution contribution, const Findings& findings);
  /// For a figure that draws on several experiments.
  Document overview(const Figure& figure) { return drawn(figure, overview_); }
  void add(std::string name, std::string_view content) { folder_.add(std::move(name), content); }

  /// Which build ran on which machine, in a sentence.
  std::string provenance(const RunDescription& run) const;

  /// No file in the folder changes before this.
  void commit(const Document& report, const std::string& title, const RunDescription& run);

 private:
  Document drawn(const Figure& figure, std::vector<std::string>& files);

  RunFolder folder_;
  bool can_draw_ = has_gnuplot();
  bool with_pdfs_ = false;
  std::vector<Contribution> contributions_;
  std::vector<std::string> overview_;
};

}  // namespace trochoid::detail
