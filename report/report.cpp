#include "report/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "report/claims.hpp"
#include "report/overview.hpp"

namespace trochoid::detail {
namespace {

constexpr const char* report_title = "Reproducing Moon et al. 2023";

constexpr const char* report_terms =
    "The paper (arXiv:2306.11845) finds an aircraft's fastest path between two poses in a steady "
    "wind. A path's word spells its three segments: L and R are tightest turns to the left and "
    "right, and S is a straight. The baseline, techy, solves all four turn-straight-turn words. "
    "The paper solves fewer, by a table of 16 cells that lists the words that can win when the "
    "goal is over 4 turn radii (4R) away. It also mends that table. The solver named shkel uses "
    "the original table, and the one named corrected uses the paper's. Our own solvers are direct, "
    "exhaustive and switched.";

List contents_of(const Document& document) {
  List contents;
  for (const auto& block : document) {
    const auto* heading = std::get_if<Heading>(&block);
    const auto* next = &block == &document.back() ? nullptr : std::get_if<Heading>(&block + 1);
    // A heading that only groups others needs no link of its own.
    if (heading != nullptr && next == nullptr) contents.items.push_back({"", heading->text});
  }
  return contents;
}

}  // namespace

Report::Report(RunDescription run, const std::filesystem::path& folder)
    : run_(std::move(run)), files_(folder) {}

void Report::add(Contribution contribution, Whose whose, const Findings& findings) {
  Document& section = sections_[static_cast<std::size_t>(whose)];
  section.emplace_back(Heading{3, findings.title});
  for (const std::string& text : findings.own_findings)
    own_findings_.items.push_back({text, findings.title});
  for (const std::string& text : findings.failures)
    failures_.push_back(fmt::format("A CHECK FAILED in {}: {}.", contribution.experiment, text));
  for (const Claim& claim : findings.claims) claims_.emplace_back(claim).whose = whose;
  append(section, files_.section(std::move(contribution), findings));
}

RunSummary Report::finish() {
  const std::vector<Claim> deciding = deciding_claims(claims_, Whose::paper);
  std::vector<std::string> opening = failures_;
  for (const std::string& sentence : headlines(deciding)) opening.push_back(sentence);

  Document report{Heading{1, title()}};
  for (const std::string& sentence : opening) report.emplace_back(Paragraph{sentence, true});
  if (const auto figure = overview_figure(deciding)) append(report, files_.overview(*figure));
  append(report, verdicts());
  const Document detail = details();
  append(report, {Heading{2, "Contents"}, contents_of(detail)});
  append(report, detail);

  files_.add("claims.csv", claims_csv(claims_));
  files_.commit(report, report_title, run_);

  if (deciding.empty()) {
    for (const ListItem& item : own_findings_.items) opening.push_back(item.text);
  }
  std::string screen = title() + '\n';
  if (!opening.empty()) screen += wrapped(fmt::format("{}", fmt::join(opening, " ")));
  if (!deciding.empty()) screen += '\n' + verdict_lines(deciding);
  return {screen, failures_.empty()};
}

std::string Report::title() const {
  return fmt::format("{}{}", report_title, run_.size == "quick" ? " (a quick run)" : "");
}

Document Report::verdicts() const {
  Document document;
  const std::vector<Claim> papers = deciding_claims(claims_, Whose::paper);
  if (!papers.empty()) append(document, {Heading{2, "The paper's claims"}});
  document.emplace_back(Paragraph{report_terms});
  if (!papers.empty()) document.emplace_back(verdict_table(papers));
  if (const std::string note = reading_note(claims_); !note.empty())
    document.emplace_back(Paragraph{note});

  const std::vector<Claim> ours = deciding_claims(claims_, Whose::ours);
  if (ours.empty() && own_findings_.items.empty()) return document;
  append(document, {Heading{2, "Our own findings"}, Paragraph{"The paper claims none of these."}});
  if (!own_findings_.items.empty()) document.emplace_back(own_findings_);
  if (!ours.empty()) document.emplace_back(verdict_table(ours));
  return document;
}

Document Report::details() const {
  Document document;
  for (const Whose whose : {Whose::paper, Whose::ours}) {
    const Document& section = sections_[static_cast<std::size_t>(whose)];
    if (section.empty()) continue;
    document.emplace_back(
        Heading{2, whose == Whose::paper ? "The paper's experiments" : "Our own experiments"});
    append(document, section);
  }
  if (!claims_.empty()) {
    document.emplace_back(Heading{2, "Every claim"});
    append(document, details_of(claims_));
  }
  append(document,
         {Heading{2, "This run"}, Paragraph{fmt::format("Size {}, seed {}. {}", run_.size,
                                                        run_.seed, files_.provenance(run_))}});
  return document;
}

}  // namespace trochoid::detail
