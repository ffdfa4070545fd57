#include "experiments/reproduction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <stdexcept>

#include "experiments/manifest.hpp"
#include "experiments/timing/stopwatch.hpp"
#include "harness/core/progress.hpp"
#include "harness/core/text.hpp"
#include "harness/system/file.hpp"
#include "report/build_info.hpp"
#include "report/claims.hpp"
#include "trochoid/direct.hpp"

namespace trochoid::detail {
namespace {

constexpr const char* report_title = "Reproducing Moon et al. 2023";

// Collects a run's files out of sight, and moves them into place together.
class RunFolder {
 public:
  explicit RunFolder(std::filesystem::path folder) : folder_(std::move(folder)) {
    for (const char* part : {"tables", "figures"}) make_folder(folder_ / part);
    draft_.emplace(folder_);
    for (const char* part : {"tables", "figures"}) make_folder(draft_->path() / part);
  }

  std::string add(std::string name, std::string_view content) {
    write_file(draft_->path() / name, content);
    names_.push_back(name);
    return name;
  }

  void commit() {
    for (const std::string& name : names_) {
      if (std::filesystem::is_directory(folder_ / name)) {
        throw std::runtime_error(
            fmt::format("cannot write {}: it is a folder", (folder_ / name).string()));
      }
    }
    without_interruption([&] {
      for (const std::string& name : names_)
        std::filesystem::rename(draft_->path() / name, folder_ / name);
    });
  }

 private:
  std::filesystem::path folder_;
  std::optional<ScratchFolder> draft_;
  std::vector<std::string> names_;
};

class Reproduction {
 public:
  Reproduction(const RunPlan& plan, const std::filesystem::path& folder)
      : plan_(plan), folder_(folder) {}

  void run(const Experiment& experiment) {
    const Findings findings = experiment.run(plan_);
    Contribution& contribution = contributions_.emplace_back(Contribution{experiment, {}, {}});
    sections_.emplace_back(Heading{2, findings.title});
    for (const std::string& text : findings.paragraphs) sections_.emplace_back(Paragraph{text});
    for (const std::string& text : findings.failures)
      failures_.emplace_back(
          Paragraph{fmt::format("A CHECK FAILED in {}: {}.", experiment.name, text)});
    for (const ReportTable& table : findings.tables) add_table(table, contribution.files);
    for (const Figure& figure : findings.figures) add_figure(figure, contribution.files);
    for (const Claim& claim : findings.claims) {
      claims_.push_back(claim);
      if (std::count(contribution.claims.begin(), contribution.claims.end(), claim.id) == 0)
        contribution.claims.push_back(claim.id);
    }
  }

  RunSummary finish() {
    Document report = opening(false);
    report.insert(report.end(), sections_.begin(), sections_.end());
    if (!claims_.empty()) append(report, details_of(claims_));
    const BuildInfo build = build_info();
    append(report,
           {Heading{2, "This run"},
            Paragraph{fmt::format(
                "Size {}, seed {}. trochoid {} at commit {}, built with {}, on {} with {}. The "
                "paper is arXiv:2306.11845.{}",
                name_of(plan_.size), plan_.seed, build.version, build.commit, build.compiler,
                processor_name(), instruction_set(),
                can_draw_ ? "" : fmt::format(" There are no figures: {}.", gnuplot_advice))}});
    folder_.add("claims.csv", claims_csv(claims_));
    folder_.add("report.md", as_markdown(report));
    folder_.add("report.html", as_html(report, report_title));
    folder_.add("manifest.json", manifest_json(plan_, contributions_));
    folder_.commit();

    Document terminal = opening(true);
    append(terminal, terminal_tables_);
    return {as_plain_text(terminal), failures_.empty()};
  }

 private:
  static void append(Document& document, const Document& more) {
    document.insert(document.end(), more.begin(), more.end());
  }

  Document opening(bool for_terminal) const {
    Document document{
        Heading{1, plan_.size == RunSize::quick
                       ? fmt::format("{} (a quick run, below the paper's sizes)", report_title)
                       : report_title}};
    append(document, failures_);
    append(document, summary_of(claims_, for_terminal));
    return document;
  }

  void add_table(const ReportTable& table, std::vector<std::string>& files) {
    const CaptionedTable block{table.caption, table.cells};
    files.push_back(folder_.add(fmt::format("tables/{}.csv", table.name), as_csv(table.cells)));
    files.push_back(folder_.add(fmt::format("tables/{}.tex", table.name), as_latex(block)));
    sections_.emplace_back(block);
    if (table.on_terminal) terminal_tables_.emplace_back(block);
  }

  void add_figure(const Figure& figure, std::vector<std::string>& files) {
    for (const DataFile& file : figure.data)
      files.push_back(folder_.add("figures/" + file.name, file.content));
    if (!can_draw_) return;
    auto png = std::async(std::launch::async, [&] { return draw(figure, "png"); });
    const std::string svg = draw(figure, "svg");
    files.push_back(folder_.add(fmt::format("figures/{}.svg", figure.name), svg));
    files.push_back(folder_.add(fmt::format("figures/{}.png", figure.name), png.get()));
    sections_.emplace_back(Picture{figure.name, figure.caption, svg});
  }

  RunPlan plan_;
  RunFolder folder_;
  bool can_draw_ = has_gnuplot();
  Document sections_;
  Document terminal_tables_;
  Document failures_;
  std::vector<Claim> claims_;
  std::vector<Contribution> contributions_;
};

}  // namespace

std::vector<Experiment> choose_experiments(const std::vector<std::string>& names) {
  std::vector<Experiment> chosen;
  std::string known;
  for (const Experiment& experiment : experiments()) {
    if (names.empty() || std::count(names.begin(), names.end(), experiment.name) > 0)
      chosen.push_back(experiment);
    known += fmt::format("{}{}", known.empty() ? "" : ", ", experiment.name);
  }
  for (const std::string& name : names) {
    if (std::none_of(chosen.begin(), chosen.end(),
                     [&](const Experiment& e) { return e.name == name; })) {
      throw std::invalid_argument(
          fmt::format("no experiment is named {}; this build has {}", in_quotes(name), known));
    }
  }
  return chosen;
}

RunSummary reproduce(const std::vector<Experiment>& chosen, const RunPlan& plan,
                     const std::filesystem::path& folder) {
  Reproduction reproduction(plan, folder);
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    const ProgressContext context(fmt::format("{}/{}", i + 1, chosen.size()));
    reproduction.run(chosen[i]);
  }
  return reproduction.finish();
}

}  // namespace trochoid::detail
