#include "harness/text/number.hpp"

#include <cmath>

#include "harness/csv/csv_writer.hpp"
#include "tests/support/test_support.hpp"

namespace trochoid::test {
namespace {

using detail::NumberKind;
using detail::parse_number;

TEST(Number, ReadsTheWaysThatPeopleWriteThem) {
  const std::vector<std::pair<const char*, double>> spellings{{"1.5", 1.5},
                                                              {"+1.5", 1.5},
                                                              {" \u00a01.5 ", 1.5},
                                                              {"\u22121.5", -1.5},
                                                              {"\x96"
                                                               "1.5",
                                                               -1.5},
                                                              {"1,5", 1.5},
                                                              {".5", 0.5},
                                                              {"5.", 5},
                                                              {"1.5E3", 1500},
                                                              {"1.5e+03", 1500},
                                                              {"1,5E\u221201", 0.15},
                                                              {"1.5D3", 1500},
                                                              {"0,125", 0.125},
                                                              {"1.234,5", 1234.5},
                                                              {"1,234.5", 1234.5},
                                                              {"1 234,5", 1234.5},
                                                              {"1'234.5", 1234.5},
                                                              {"4,477,000", 4477000},
                                                              {"4.477.000", 4477000},
                                                              {"1e-999", 0},
                                                              {"007", 7}};
  for (const auto& [text, value] : spellings) {
    EXPECT_EQ(parse_number(text).kind, NumberKind::number) << text;
    EXPECT_EQ(parse_number(text).value, value) << text;
  }
  EXPECT_EQ(parse_number("-1e999").value, -HUGE_VAL);
  EXPECT_TRUE(std::isnan(parse_number("NaN").value));
}

TEST(Number, NeverTakesPartOfACellForTheWhole) {
  for (const char* text :
       {"5 m", "5°",    "1.2.3", "1,2,3", "12 34", "0x10", "--5",   "+-5", "++5",     "1e",
        "e5",  "1_000", "5%",    "1/2",   "(5)",   ".",    "1e5.5", "- 5", "1.234.5", "12,34.5"}) {
    EXPECT_EQ(parse_number(text).kind, NumberKind::malformed) << text;
  }
  for (const char* text : {"", " ", "NA", "#N/A", "null"})
    EXPECT_EQ(parse_number(text).kind, NumberKind::missing) << text;
}

TEST(Number, ThreeDigitsAfterAMarkDependOnTheFile) {
  EXPECT_EQ(parse_number("1.234", {true, false}).value, 1.234);
  EXPECT_EQ(parse_number("1,234", {false, true}).value, 1.234);
  EXPECT_EQ(parse_number("1,234", {true, false}).kind, NumberKind::ambiguous);
  EXPECT_EQ(parse_number("-1.234", {false, true}).kind, NumberKind::ambiguous);
}

TEST(CsvWriter, KeepsTextFromRunningAsAFormula) {
  std::string csv;
  detail::append_row(csv, "=1+1", "@x", "-a", "'=b", "-5", "a,\"b\"", "#1", " c", 0.1, 7);
  EXPECT_EQ(csv, "'=1+1,'@x,'-a,''=b,-5,\"a,\"\"b\"\"\",\"#1\",\" c\",0.1,7\n");
  EXPECT_EQ(detail::without_formula_guard("''=b"), "'=b");
  EXPECT_EQ(detail::without_formula_guard("'tis"), "'tis");
}

}  // namespace
}  // namespace trochoid::test
