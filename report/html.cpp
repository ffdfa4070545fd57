#include <fmt/format.h>

#include "report/document.hpp"

namespace trochoid::detail {
namespace {

constexpr std::string_view page_style = R"(
body { font: 16px/1.5 system-ui, sans-serif; color: #1d2329; background: #fff; max-width: 62rem; margin: 1.5rem auto; padding: 0 1rem; }
h1 { font-size: 1.7rem; line-height: 1.2; margin: 0 0 1rem; }
h2 { font-size: 1.3rem; margin: 2.5rem 0 .6rem; border-bottom: 1px solid #ccd; }
h3 { font-size: 1.1rem; margin: 2rem 0 .4rem; }
p, li { margin: .5rem 0; max-width: 48rem; }
ul { padding-left: 1.2rem; }
a { color: #0b4f8a; }
.lead { font-size: 1.12rem; }
.caption { font-weight: 600; font-size: .9rem; margin: 1.2rem 0 0; }
div { overflow-x: auto; }
table { border-collapse: collapse; margin: .4rem 0 1rem; font-size: .88rem; font-variant-numeric: tabular-nums; }
th, td { padding: .25rem .6rem; text-align: left; vertical-align: top; }
th { border-bottom: 1px solid #556; }
tr:nth-child(even) { background: #f3f5f8; }
.number { text-align: right; }
td.number { white-space: nowrap; }
td:last-child { overflow-wrap: anywhere; }
mark { padding: .1rem .5rem; border-radius: 1rem; font-weight: 600; white-space: nowrap; }
.reproduced { background: #d5efdb; color: #14532d; }
.approximate { background: #fdeebd; color: #6b4700; }
.not_reproduced { background: #b3261e; color: #fff; }
.inconclusive { background: #e1e4e8; color: #39424c; }
.wordy td:nth-child(2) { min-width: min(21rem, 30vw); }
figure { margin: 1.5rem 0; }
img { max-width: 100%; }
figcaption { color: #4a5560; font-size: .9rem; max-width: 48rem; }
@media (max-width: 40rem) {
  h1 { font-size: 1.35rem; }
  .lead { font-size: 1rem; }
  .wordy tr { display: block; padding: .5rem 0; }
  .wordy tr:first-child, .wordy td:empty { display: none; }
  .wordy td { display: block; padding: .1rem .5rem; }
  .wordy td.number, .wordy td.number + td:not(:last-child, :empty) { display: inline-block; padding-right: 0; }
  .wordy td.number:empty { display: none; }
  .wordy td.number::before { content: attr(data-column) ": "; color: #4a5560; }
  .wide img { max-width: none; width: 44rem; }
}
)";

std::string html_text(std::string_view text) {
  return escaped(text,
                 {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\'', "&#39;"}});
}

std::string html_cell(const CaptionedTable& table, const Row& row, std::size_t column) {
  const bool header = &row == table.cells.data();
  std::string attributes;
  if (aligns_right(table.cells, column)) {
    attributes = R"( class="number")";
    if (table.wordy && !header)
      attributes += fmt::format(R"( data-column="{}")", html_text(table.cells[0][column].text()));
  }
  std::string content = html_text(row[column].text());
  if (const auto outcome = outcome_in(row[column])) {
    content = fmt::format(R"(<mark class="{}">{} {}</mark>)", name_of(*outcome), sign_of(*outcome),
                          content);
  }
  return fmt::format("<{0}{1}>{2}</{0}>", header ? "th" : "td", attributes, content);
}

struct HtmlWriter {
  std::string operator()(const Heading& heading) {
    in_opening = heading.level == 1;
    return fmt::format(R"(<h{0} id="{1}">{2}</h{0}>)", heading.level, anchor_of(heading.text),
                       html_text(heading.text));
  }
  std::string operator()(const Paragraph& paragraph) const {
    return fmt::format("<p{}>{}</p>", paragraph.leads ? R"( class="lead")" : "",
                       html_text(paragraph.text));
  }
  std::string operator()(const List& list) const {
    std::string text = "<ul>";
    for (const auto& [words, section] : list.items) {
      text += fmt::format("\n<li>{}{}<a href=\"#{}\">{}</a></li>", html_text(words),
                          words.empty() ? "" : " See ", anchor_of(section), html_text(section));
    }
    return text + "</ul>";
  }
  // As an image, not inline, because gnuplot's SVG files all use the same ids.
  std::string operator()(const Picture& picture) const {
    const std::string source = escaped(picture.svg, {{'%', "%25"},
                                                     {'#', "%23"},
                                                     {'"', "%22"},
                                                     {'&', "%26"},
                                                     {'<', "%3C"},
                                                     {'>', "%3E"},
                                                     {'\n', "%0A"},
                                                     {'\t', " "}});
    return fmt::format(
        R"(<figure><div{2}><img alt="{0}" src="data:image/svg+xml;charset=utf-8,{1}"></div><figcaption>{0}</figcaption></figure>)",
        html_text(picture.caption), source, in_opening ? "" : R"( class="wide")");
  }
  std::string operator()(const CaptionedTable& table) const {
    std::string text;
    // Outside the table, so that it wraps to the screen and not to the table's width.
    if (!table.caption.empty())
      text = fmt::format(R"(<p class="caption">{}</p>)", html_text(table.caption));
    text += table.wordy ? R"(<div><table class="wordy">)" : "<div><table>";
    for (const Row& row : table.cells) {
      text += "\n<tr>";
      for (std::size_t i = 0; i < row.size(); ++i) text += html_cell(table, row, i);
      text += "</tr>";
    }
    return text + "</table></div>";
  }

  // A phone shows the opening picture whole, and lets the detailed ones scroll at a legible size.
  bool in_opening = true;
};

}  // namespace

std::string as_html(const Document& document, const std::string& title) {
  HtmlWriter writer;
  std::string body;
  for (const auto& block : document) body += std::visit(writer, block) + '\n';
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{}</title>
<style>{}</style>
</head>
<body>
{}</body>
</html>
)",
                     html_text(title), page_style, body);
}

}  // namespace trochoid::detail
