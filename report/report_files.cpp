#include "report/report_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>

#include "harness/csv/csv_writer.hpp"
#include "report/build_info.hpp"
#include "trochoid/direct.hpp"

namespace trochoid::detail {

Document ReportFiles::section(Contribution contribution, const Findings& findings) {
  Document section;
  for (const std::string& text : findings.paragraphs) section.emplace_back(Paragraph{text});
  for (const auto& [name, caption, cells] : findings.tables) {
    const CaptionedTable table{caption, cells};
    contribution.files.push_back(folder_.add(fmt::format("tables/{}.csv", name), as_csv(cells)));
    contribution.files.push_back(folder_.add(fmt::format("tables/{}.tex", name), as_latex(table)));
    section.emplace_back(table);
  }
  for (const Figure& figure : findings.figures) append(section, drawn(figure, contribution.files));
  for (const Claim& claim : findings.claims) {
    if (std::ranges::count(contribution.claims, claim.id) == 0)
      contribution.claims.push_back(claim.id);
  }
  contributions_.push_back(std::move(contribution));
  return section;
}

std::string ReportFiles::provenance(const RunDescription& run) const {
  const BuildInfo build = build_info();
  return fmt::format("trochoid {} at commit {}, built with {}, on {} with {}.{}", build.version,
                     build.commit, build.compiler, run.processor, instruction_set(),
                     can_draw_ ? "" : fmt::format(" There are no figures: {}.", gnuplot_advice));
}

void ReportFiles::commit(const Document& report, const std::string& title,
                         const RunDescription& run) {
  folder_.add("report.md", as_markdown(report));
  folder_.add("report.html", as_html(report, title));
  folder_.add("manifest.json", manifest_json(run, contributions_, overview_));
  folder_.commit();
}

Document ReportFiles::drawn(const Figure& figure, std::vector<std::string>& files) {
  for (const DataFile& file : figure.data)
    files.push_back(folder_.add("figures/" + file.name, file.content));
  if (!can_draw_) return {};
  const auto add_image = [&](const char* format, const std::string& image) {
    files.push_back(folder_.add(fmt::format("figures/{}.{}", figure.name, format), image));
  };
  auto png = std::async(std::launch::async, [&] { return draw(figure, "png"); });
  const std::string svg = draw(figure, "svg");
  add_image("svg", svg);
  add_image("png", png.get());
  if (with_pdfs_) add_image("pdf", draw(figure, "pdf"));
  return {Picture{figure.name, figure.caption, svg}};
}

}  // namespace trochoid::detail
