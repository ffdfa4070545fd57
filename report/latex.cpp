#include <fmt/format.h>

#include "report/document.hpp"

namespace trochoid::detail {
namespace {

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

}  // namespace

std::string as_latex(const CaptionedTable& table) {
  std::string alignment;
  for (std::size_t i = 0; i < table.cells[0].size(); ++i)
    alignment += aligns_right(table.cells, i) ? 'r' : 'l';
  std::string text = fmt::format(
      "\\begin{{table}}\n\\centering\n\\caption{{{}}}\n\\begin{{tabular}}{{{}}}\n\\toprule\n",
      latex_text(table.caption), alignment);
  for (const Row& row : table.cells) {
    for (const Entry& entry : row)
      text += latex_text(entry.text()) + (&entry == &row.back() ? " \\\\\n" : " & ");
    if (&row == table.cells.data()) text += "\\midrule\n";
  }
  return text + "\\bottomrule\n\\end{tabular}\n\\end{table}\n";
}

}  // namespace trochoid::detail
