#include "report/document.hpp"

#include <fmt/format.h>

#include <map>

#include "harness/core/text.hpp"

namespace trochoid::detail {
namespace {

using Escapes = std::map<char, std::string_view>;

std::string escaped(std::string_view text, const Escapes& escapes) {
  std::string result;
  for (const char c : text) {
    const auto escape = escapes.find(c);
    result += escape == escapes.end() ? std::string_view(&c, 1) : escape->second;
  }
  return result;
}

std::string markdown_text(std::string_view text) {
  return escaped(text, {{'\\', "\\\\"},
                        {'|', "\\|"},
                        {'*', "\\*"},
                        {'`', "\\`"},
                        {'[', "\\["},
                        {']', "\\]"},
                        {'<', "&lt;"},
                        {'&', "&amp;"},
                        {'\n', " "}});
}

std::string html_text(std::string_view text) {
  return escaped(text,
                 {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\'', "&#39;"}});
}

std::string latex_text(std::string_view text) {
  return escaped(text, {{'\\', "\\textbackslash{}"},
                        {'{', "\\{"},
                        {'}', "\\}"},
                        {'$', "\\$"},
                        {'&', "\\&"},
                        {'#', "\\#"},
                        {'%', "\\%"},
                        {'_', "\\_"},
                        {'^', "\\textasciicircum{}"},
                        {'~', "\\textasciitilde{}"},
                        {'<', "\\textless{}"},
                        {'>', "\\textgreater{}"},
                        {'|', "\\textbar{}"},
                        {'[', "{[}"},
                        {'*', "{*}"},
                        {'\n', " "}});
}

std::string joined(const std::vector<std::string>& cells, std::string (*escape)(std::string_view),
                   std::string_view separator) {
  std::string line;
  for (const std::string& cell : cells)
    line.append(&cell == cells.data() ? "" : separator).append(escape(cell));
  return line;
}

struct MarkdownWriter {
  std::string operator()(const Heading& heading) const {
    return fmt::format("{} {}\n", std::string(heading.level, '#'), markdown_text(heading.text));
  }
  std::string operator()(const Paragraph& paragraph) const {
    return markdown_text(paragraph.text) + '\n';
  }
  std::string operator()(const Picture& picture) const {
    return fmt::format("![{0}](figures/{0}.png)\n\n{1}\n", picture.name,
                       markdown_text(picture.caption));
  }
  std::string operator()(const CaptionedTable& table) const {
    std::string text =
        table.caption.empty() ? "" : fmt::format("**{}**\n\n", markdown_text(table.caption));
    for (const auto& row : table.cells) {
      text += fmt::format("| {} |\n", joined(row, markdown_text, " | "));
      if (&row != table.cells.data()) continue;
      for (std::size_t i = 0; i < row.size(); ++i)
        text += is_numeric_column(table.cells, i) ? "| --: " : "| --- ";
      text += "|\n";
    }
    return text;
  }
};

struct HtmlWriter {
  std::string operator()(const Heading& heading) const {
    return fmt::format("<h{0}>{1}</h{0}>", heading.level, html_text(heading.text));
  }
  std::string operator()(const Paragraph& paragraph) const {
    return fmt::format("<p>{}</p>", html_text(paragraph.text));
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
        R"(<figure><img alt="{0}" src="data:image/svg+xml;charset=utf-8,{1}"><figcaption>{0}</figcaption></figure>)",
        html_text(picture.caption), source);
  }
  std::string operator()(const CaptionedTable& table) const {
    std::string text = "<div><table>";
    if (!table.caption.empty())
      text += fmt::format("<caption>{}</caption>", html_text(table.caption));
    for (const auto& row : table.cells) {
      text += "\n<tr>";
      for (std::size_t i = 0; i < row.size(); ++i) {
        text += fmt::format("<{0}{1}>{2}</{0}>", &row == table.cells.data() ? "th" : "td",
                            is_numeric_column(table.cells, i) ? R"( class="number")" : "",
                            html_text(row[i]));
      }
      text += "</tr>";
    }
    return text + "</table></div>";
  }
};

struct PlainWriter {
  std::string operator()(const Heading& heading) const { return heading.text + '\n'; }
  std::string operator()(const Picture& /*picture*/) const { return ""; }
  std::string operator()(const CaptionedTable& table) const {
    return (table.caption.empty() ? "" : table.caption + '\n') + aligned(table.cells);
  }
  std::string operator()(const Paragraph& paragraph) const {
    constexpr std::size_t width = 100;
    std::string text;
    std::size_t line_start = 0;
    for (const std::string& word : split(paragraph.text, " ")) {
      const bool full = text.size() - line_start + word.size() >= width;
      if (!text.empty()) text += full ? '\n' : ' ';
      if (full) line_start = text.size();
      text += word;
    }
    return text + '\n';
  }
};

template <class Writer>
std::string written(const Document& document) {
  std::string text;
  for (const auto& block : document)
    text += (text.empty() ? "" : "\n") + std::visit(Writer(), block);
  return text;
}

constexpr std::string_view page_style = R"(
body { font: 15px/1.45 system-ui, sans-serif; color: #1d2329; background: #fff; max-width: 66rem; margin: 1rem auto; padding: 0 1rem; }
h1 { font-size: 1.5rem; margin: 0; }
h2 { font-size: 1.2rem; margin-top: 2.2rem; border-bottom: 1px solid #ccd; }
h3 { font-size: 1rem; margin: 1rem 0 .2rem; }
p { margin: .5rem 0; }
div { overflow-x: auto; }
table { border-collapse: collapse; margin: .5rem 0 1rem; font-size: .88rem; font-variant-numeric: tabular-nums; }
caption { text-align: left; font-weight: 600; padding: .3rem 0; white-space: nowrap; }
th, td { padding: .15rem .6rem; text-align: left; vertical-align: top; }
th { border-bottom: 1px solid #556; }
tr:nth-child(even) { background: #f3f5f8; }
.number { text-align: right; }
td.number { white-space: nowrap; }
figure { margin: 1.5rem 0; }
img { max-width: 100%; }
figcaption { color: #4a5560; }
)";

}  // namespace

std::string as_markdown(const Document& document) { return written<MarkdownWriter>(document); }

std::string as_plain_text(const Document& document) { return written<PlainWriter>(document); }

std::string as_html(const Document& document, const std::string& title) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{}</title>
<style>{}</style>
</head>
<body>
{}
</body>
</html>
)",
                     html_text(title), page_style, written<HtmlWriter>(document));
}

std::string as_latex(const CaptionedTable& table) {
  std::string alignment;
  for (std::size_t i = 0; i < table.cells[0].size(); ++i)
    alignment += is_numeric_column(table.cells, i) ? 'r' : 'l';
  std::string text = fmt::format(
      "\\begin{{table}}\n\\centering\n\\caption{{{}}}\n\\begin{{tabular}}{{{}}}\n\\toprule\n",
      latex_text(table.caption), alignment);
  for (const auto& row : table.cells) {
    text += joined(row, latex_text, " & ") + " \\\\\n";
    if (&row == table.cells.data()) text += "\\midrule\n";
  }
  return text + "\\bottomrule\n\\end{tabular}\n\\end{table}\n";
}

}  // namespace trochoid::detail
