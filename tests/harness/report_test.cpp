#include "harness/system/process.hpp"
#include "report/claim.hpp"
#include "report/document.hpp"
#include "tests/support/test_support.hpp"

namespace trochoid::test {
namespace {

using detail::Outcome;

TEST(Rules, CanGoEitherWay) {
  const detail::Estimate paper = detail::proportion(9173, 10'000, 100);
  EXPECT_EQ(detail::intervals_overlap(paper, detail::exactly(92)).outcome, Outcome::reproduced);
  EXPECT_EQ(detail::intervals_overlap(paper, detail::exactly(93)).outcome, Outcome::not_reproduced);
  EXPECT_EQ(detail::intervals_overlap(paper, detail::exactly(90)).outcome, Outcome::not_reproduced);
  EXPECT_EQ(detail::close_to(100, {99, {98, 101}}).outcome, Outcome::reproduced);
  EXPECT_EQ(detail::close_to(100, {90, {89, 91}}).outcome, Outcome::approximate);
  EXPECT_EQ(detail::close_to(100, {113, {111, 115}}).outcome, Outcome::not_reproduced);
  EXPECT_EQ(detail::fits(0.04).outcome, Outcome::not_reproduced);
}

TEST(Document, TextStaysTextInEveryForm) {
  const detail::CaptionedTable table{"50% & <b>", {{"id"}, {"<script>\\input{x}|$_#"}}};
  EXPECT_NE(detail::as_html({table}, "").find("<td>&lt;script&gt;\\input{x}|$_#</td>"),
            std::string::npos);
  EXPECT_NE(detail::as_html({table}, "").find(">50% &amp; &lt;b&gt;</p>"), std::string::npos);
  EXPECT_NE(detail::as_latex(table).find(
                R"(\textless{}script\textgreater{}\textbackslash{}input\{x\}\textbar{}\$\_\# \\)"),
            std::string::npos);
  EXPECT_NE(detail::as_latex(table).find(R"(\caption{50\% \& )"), std::string::npos);
  EXPECT_NE(detail::as_markdown({table}).find(R"(| &lt;script>\\input{x}\|$_# |)"),
            std::string::npos);
}

TEST(Shell, AWordStaysOneWord) {
  const std::string name = "it's \"a\" $HOME `b` *.csv";
  const auto result =
      detail::run_process({{"/bin/sh", "-c", "printf %s " + detail::shell_word(name)}});
  EXPECT_EQ(result.output.read_up_to(1000), name);
}

}  // namespace
}  // namespace trochoid::test
