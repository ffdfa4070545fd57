#include <limits>

#include "harness/csv/csv_writer.hpp"
#include "harness/system/process.hpp"
#include "report/claim.hpp"
#include "report/document.hpp"
#include "report/overview.hpp"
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

TEST(Latex, KeepsFlagsAndWrapsLongCells) {
  const std::string sentence(61, 'x');
  const std::string text = detail::as_latex({"", {{"flags", "note"}, {"--wind -1,0", sentence}}});
  EXPECT_NE(text.find(R"(-{}-{}wind -1,0 & \parbox[t]{30em}{\raggedright )" + sentence),
            std::string::npos);
}

TEST(Table, RoundsItsNumbersOnlyWhenPrinted) {
  const detail::Table table{{"a", "b", "c", "d"},
                            {detail::decimals(2.0 / 3, 2), detail::digits(1234.5, 2), 5'000'000,
                             detail::decimals(std::numeric_limits<double>::infinity(), 1)}};
  EXPECT_EQ(detail::as_csv(table), "a,b,c,d\n0.67,1.2e+03,5000000,\n");
}

TEST(Headlines, FollowWhatWasMeasured) {
  const auto headlines = [](double errors, Outcome table) {
    const detail::Ruling held{Outcome::reproduced, ""};
    return detail::headlines(std::vector<detail::Claim>{
        {"corrected_table_errors", "", "", "", 0, detail::exactly(errors), held},
        {"table_1", "", "", "", 16, {}, {table, ""}},
        {"time_saved",
         "",
         "",
         "%",
         37.4,
         detail::exactly(33),
         {Outcome::approximate, ""},
         "",
         {},
         "the time saved"}});
  };
  const auto good = headlines(0, Outcome::reproduced);
  EXPECT_TRUE(good[0].starts_with("The paper's method holds"));
  EXPECT_TRUE(good[1].starts_with("That table is proved"));
  EXPECT_EQ(good[2], "One figure differs: the time saved (33%, not 37.4%).");
  const auto bad = headlines(1, Outcome::not_reproduced);
  EXPECT_TRUE(bad[0].starts_with("The paper's method fails"));
  EXPECT_EQ(bad[1].find("proved"), std::string::npos);
}

TEST(Shell, AWordStaysOneWord) {
  const std::string name = "it's \"a\" $HOME `b` *.csv";
  const auto result =
      detail::run_process({{"/bin/sh", "-c", "printf %s " + detail::shell_word(name)}});
  EXPECT_EQ(result.output.read_up_to(1000), name);
}

}  // namespace
}  // namespace trochoid::test
