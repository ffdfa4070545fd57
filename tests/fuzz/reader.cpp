// Any bytes are either refused with a message, or read as rows that survive writing and reading.
#include <stdexcept>

#include "harness/files/problem_writer.hpp"
#include "harness/files/table_file.hpp"
#include "tests/fuzz/fuzz.hpp"

namespace trochoid::test {
namespace {

using detail::File;

template <class Read>
void unless_refused(const Read& read) {
  try {
    read();
  } catch (const std::runtime_error& error) {
    require(std::string_view(error.what()).starts_with("input"),
            std::string("the message does not name the file: ") + error.what());
  }
}

detail::Records read_problems(detail::File file, const detail::ReadOptions& options) {
  detail::ProblemReader reader(std::move(file), options);
  detail::Records rows;
  while (const auto chunk = reader.next_chunk())
    reader.for_each_record(*chunk, [&](const detail::Record& row) { rows.push_back(row); });
  return rows;
}

void check_round_trip(const std::vector<detail::Record>& rows) {
  constexpr detail::ProblemColumns columns{true, true, {true, true, true, true}};
  std::string csv = detail::solution_header(columns);
  for (const detail::Record& row : rows) {
    require(row.fault || validate_request(row.request) == Status::ok,
            "an invalid problem has no fault");
    append_solution(csv, columns, row, "fuzz");
  }
  const auto again = read_problems(File::scratch("copy", csv), {.scope = detail::Scope::flights});
  require(again.size() == rows.size(), "rows were lost in\n" + csv);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    require(again[i].id == rows[i].id && (rows[i].fault || again[i].request == rows[i].request),
            "a row changed in\n" + csv);
  }
}

void check_short_cut(std::string_view text) {
  detail::CellParser quick(';');
  detail::CellParser full(';');
  require(quick.parse(text) == full.parse_fully(text), "the short cut differs from libcsv");
}

}  // namespace
}  // namespace trochoid::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace trochoid::detail;
  using namespace trochoid::test;
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  check_short_cut(text.substr(0, 40));
  unless_refused([&] {
    ReadOptions options{.conventions = {size % 2 == 1, size % 3 == 1, size % 7 == 1},
                        .scope = Scope::flights};
    if (size % 5 == 0)
      options.names =
          ColumnNames::parse("x0,y0,psi0,x1,y1,psi1,airspeed,radius", Vocabulary::problems);
    check_round_trip(read_problems(File::scratch("input", text), options));
  });
  unless_refused([&] {
    ProblemReader reader(File::scratch("input", text), {}, ProblemReader::Kind::answers);
    while (const auto chunk = reader.next_chunk()) {
      for (const Record& row : reader.records(*chunk)) {
        const Reply& reply = row.reply;
        require(reply.segments.as_path() || reply.is_bare_number() || !reply.message.empty(),
                "an answer says nothing");
      }
    }
  });
  unless_refused([&] {
    const SectorTable table = read_table(File::scratch("input", text));
    require(read_table(File::scratch("copy", table_csv(table))) == table, "a table changed");
  });
  return 0;
}
