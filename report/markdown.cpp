#include <fmt/format.h>

#include "report/document.hpp"

namespace trochoid::detail {
namespace {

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

std::string markdown_cell(const Entry& entry) {
  const auto outcome = outcome_in(entry);
  if (!outcome) return markdown_text(entry.text());
  const std::string_view stress = outcome == Outcome::reproduced ? "" : "**";
  return fmt::format("{0}{1}&nbsp;{2}{0}", stress, sign_of(*outcome), entry.text());
}

struct MarkdownWriter {
  std::string operator()(const Heading& heading) const {
    return fmt::format("{} {}\n", std::string(heading.level, '#'), markdown_text(heading.text));
  }
  std::string operator()(const Paragraph& paragraph) const {
    return markdown_text(paragraph.text) + '\n';
  }
  std::string operator()(const List& list) const {
    std::string text;
    for (const auto& [words, section] : list.items) {
      text += fmt::format("- {}{}[{}](#{})\n", markdown_text(words), words.empty() ? "" : " See ",
                          markdown_text(section), anchor_of(section));
    }
    return text;
  }
  std::string operator()(const Picture& picture) const {
    return fmt::format("![{0}](figures/{0}.png)\n\n{1}\n", picture.name,
                       markdown_text(picture.caption));
  }
  std::string operator()(const CaptionedTable& table) const {
    std::string text =
        table.caption.empty() ? "" : fmt::format("**{}**\n\n", markdown_text(table.caption));
    for (const Row& row : table.cells) {
      for (const Entry& entry : row) text += fmt::format("| {} ", markdown_cell(entry));
      text += "|\n";
      if (&row != table.cells.data()) continue;
      for (std::size_t i = 0; i < row.size(); ++i)
        text += aligns_right(table.cells, i) ? "| --: " : "| --- ";
      text += "|\n";
    }
    return text;
  }
};

}  // namespace

std::string as_markdown(const Document& document) {
  std::string text;
  for (const auto& block : document)
    text += (text.empty() ? "" : "\n") + std::visit(MarkdownWriter(), block);
  return text;
}

}  // namespace trochoid::detail
