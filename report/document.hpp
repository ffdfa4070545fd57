// A report as plain blocks of text, and its forms. Text is escaped for each, so it stays text.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "harness/text/table.hpp"
#include "report/claim.hpp"

namespace trochoid::detail {

struct Heading {
  int level;
  std::string text;
};

struct Paragraph {
  std::string text;
  /// It is what a reader should take away, and is set larger.
  bool leads = false;
};

struct ListItem {
  std::string text;
  /// The text of a heading, to which a link follows.
  std::string section;
};

struct List {
  std::vector<ListItem> items;
};

struct CaptionedTable {
  std::string caption;
  Table cells;
  /// Its cells hold sentences, so on a narrow screen they go below one another.
  bool wordy = false;
};

struct Picture {
  /// In figures/, without an ending.
  std::string name;
  std::string caption;
  std::string svg;
};

using Document = std::vector<std::variant<Heading, Paragraph, List, CaptionedTable, Picture>>;

inline void append(Document& document, const Document& more) {
  document.insert(document.end(), more.begin(), more.end());
}

std::string as_markdown(const Document& document);
/// One file, with its pictures inside.
std::string as_html(const Document& document, const std::string& title);
/// A `table` environment that needs the booktabs package. With graphicx, it fits the line.
std::string as_latex(const CaptionedTable& table);
/// In lines that fit a terminal.
std::string wrapped(std::string_view text);

// What the forms share.

std::string escaped(std::string_view text, const std::map<char, std::string_view>& escapes);
/// A heading's address within the page, as Markdown viewers make it.
std::string anchor_of(std::string_view heading);
/// A sign that tells a verdict apart without colour.
std::string_view sign_of(Outcome outcome);

/// A verdict in words, which documents set off from other cells.
Entry entry_of(Outcome outcome);
std::optional<Outcome> outcome_in(const Entry& entry);

}  // namespace trochoid::detail
