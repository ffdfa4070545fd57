// A report as plain blocks of text, and its forms. Text is escaped for each, so it stays text.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "harness/csv/text_table.hpp"

namespace trochoid::detail {

struct Heading {
  int level;
  std::string text;
};

struct Paragraph {
  std::string text;
};

struct CaptionedTable {
  std::string caption;
  TextTable cells;
};

struct Picture {
  /// In figures/, without an ending.
  std::string name;
  std::string caption;
  std::string svg;
};

using Document = std::vector<std::variant<Heading, Paragraph, CaptionedTable, Picture>>;

std::string as_markdown(const Document& document);
/// One file, with its pictures inside.
std::string as_html(const Document& document, const std::string& title);
/// Without pictures, and wrapped for a terminal.
std::string as_plain_text(const Document& document);

/// A `table` environment that needs the booktabs package.
std::string as_latex(const CaptionedTable& table);

}  // namespace trochoid::detail
