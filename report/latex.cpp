#include <fmt/format.h>

#include "harness/text/text.hpp"
#include "report/document.hpp"

namespace trochoid::detail {
namespace {

std::string latex_text(std::string_view text) {
  const std::string plain = escaped(text, {{'\\', "\\textbackslash{}"},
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
  // Two hyphens would be set as a dash, and a flag copied from the page would not run.
  return replace_all(plain, "--", "-{}-{}");
}

std::string latex_cell(std::string_view text) {
  // About what 30em holds: three coordinates with all their digits, which must not be broken.
  constexpr std::size_t longest_line = 60;
  if (text.size() <= longest_line) return latex_text(text);
  return fmt::format(R"(\parbox[t]{{30em}}{{\raggedright {}\strut}})", latex_text(text));
}

// Opens a box that shrinks to the line if it is wider. Without graphicx, it keeps its size.
constexpr std::string_view fit_to_line = R"(\providecommand{\resizebox}[3]{#3}
\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%
)";

}  // namespace

std::string as_latex(const CaptionedTable& table) {
  std::string alignment;
  for (std::size_t i = 0; i < table.cells[0].size(); ++i)
    alignment += aligns_right(table.cells, i) ? 'r' : 'l';
  std::string text = fmt::format(
      "\\begin{{table}}\n\\centering\n\\caption{{{}}}\n{}\\begin{{tabular}}{{{}}}\n\\toprule\n",
      latex_text(table.caption), fit_to_line, alignment);
  for (const Row& row : table.cells) {
    for (const Entry& entry : row)
      text += latex_cell(entry.text()) + (&entry == &row.back() ? " \\\\\n" : " & ");
    if (&row == table.cells.data()) text += "\\midrule\n";
  }
  return text + "\\bottomrule\n\\end{tabular}}\n\\end{table}\n";
}

}  // namespace trochoid::detail
