#include "explorer/map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cstring>
#include <limits>
#include <vector>

#include "explorer/query.hpp"
#include "harness/record/record.hpp"
#include "harness/running/parallel.hpp"
#include "trochoid/direct.hpp"

namespace trochoid::detail::exploring {
namespace {

constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

class MapGrid {
 public:
  explicit MapGrid(Query query)
      : over_headings_(choice_in(query, "over", {"position", "headings"}) == "headings"),
        window_(window_in(query)),
        columns_(count_in(query, "columns", 1, longest_map_side)),
        rows_(count_in(query, "rows", 1, longest_map_side)) {
    // The two terms that run need only be valid.
    if (over_headings_) {
      query["psi0"] = query["psi1"] = "0";
    } else {
      query["x1"] = text_in(query, "x0");
      query["y1"] = text_in(query, "y0");
    }
    request_ = request_in(query);
    for (const std::size_t corner : {std::size_t{0}, size() - 1}) {
      if (const Status status = validate_request(request_at(corner)); status != Status::ok)
        throw std::invalid_argument(fmt::format("no map of this view: {}", describe(status)));
    }
  }

  std::size_t size() const { return columns_ * rows_; }
  bool is_plain() const { return is_papers_problem(request_); }

  Problem problem_at(std::size_t cell) const {
    const auto centre = [](double from, double to, std::size_t index, std::size_t count) {
      return from + (to - from) * (static_cast<double>(index) + 0.5) / static_cast<double>(count);
    };
    Problem problem = request_.problem;
    (over_headings_ ? problem.start.heading : problem.goal.x) =
        centre(window_.left, window_.right, cell % columns_, columns_);
    (over_headings_ ? problem.goal.heading : problem.goal.y) =
        centre(window_.top, window_.bottom, cell / columns_, rows_);
    return problem;
  }

  Request request_at(std::size_t cell) const {
    Request request = request_;
    request.problem = problem_at(cell);
    return request;
  }

 private:
  bool over_headings_;
  Window window_;
  std::size_t columns_;
  std::size_t rows_;
  Request request_;
};

struct MapCell {
  double value = no_value;
  std::size_t word = no_path_code;
  Cause cause = Cause::optimal;
  bool is_fault = false;
};

using MapCells = std::vector<MapCell>;

MapCell cell_of(const Segments& flight) {
  if (flight.empty()) return {};
  const std::optional<Path> path = flight.as_path();
  return {flight.time(), path ? static_cast<std::size_t>(path->word) : longer_word_code};
}

MapCells plain_cells(const MapGrid& grid, IndexRange block) {
  std::vector<Problem> problems(block.size());
  for (std::size_t i = 0; i < problems.size(); ++i) problems[i] = grid.problem_at(block.begin + i);
  std::vector<Solution> solutions(block.size());
  solve_direct(problems, solutions);
  MapCells cells(block.size());
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const Path& path = solutions[i].path;
    if (solutions[i].ok()) cells[i] = {path.time(), static_cast<std::size_t>(path.word)};
  }
  return cells;
}

MapCells flight_cells(const MapGrid& grid, IndexRange block) {
  MapCells cells(block.size());
  for (std::size_t i = 0; i < cells.size(); ++i)
    cells[i] = cell_of(solve_flight(grid.request_at(block.begin + i)));
  return cells;
}

MapCells judged_cells(const MapGrid& grid, IndexRange block, Contender& contender) {
  Records records(block.size());
  for (std::size_t i = 0; i < records.size(); ++i)
    records[i].request = grid.request_at(block.begin + i);
  const std::vector<Segments> best = contender.ask(records);
  MapCells cells(records.size());
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const Finding& finding = records[i].finding;
    const double least = finding.least_time;
    cells[i] = {finding.time > least ? finding.time / least - 1 : no_value, cell_of(best[i]).word,
                finding.cause, is_fault(finding.cause, contender.rules().promise)};
  }
  return cells;
}

MapCells cells_within_a_second(const MapGrid& grid, IndexRange wanted, Contender* contender) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(1);
  const bool is_fast = contender == nullptr && grid.is_plain();
  const std::uint64_t block_size = is_fast ? 1024 : 32;
  const auto next = [&]() -> std::optional<IndexRange> {
    if (wanted.size() == 0) return std::nullopt;
    const IndexRange block{wanted.begin, wanted.begin + std::min(block_size, wanted.size())};
    wanted.begin = std::chrono::steady_clock::now() < deadline ? block.end : wanted.end;
    return block;
  };
  const auto solve = [&](IndexRange block) {
    if (contender != nullptr) return judged_cells(grid, block, *contender);
    return is_fast ? plain_cells(grid, block) : flight_cells(grid, block);
  };
  MapCells cells;
  cells.reserve(wanted.size());
  map_in_order(next, solve,
               [&](const MapCells& more) { cells.insert(cells.end(), more.begin(), more.end()); });
  return cells;
}

std::string bytes_of(const MapCells& cells) {
  const std::size_t count = cells.size();
  std::string bytes((sizeof(double) + 3) * count, '\0');
  char* const codes = &bytes[sizeof(double) * count];
  for (std::size_t i = 0; i < count; ++i) {
    std::memcpy(&bytes[sizeof(double) * i], &cells[i].value, sizeof(double));
    codes[i] = static_cast<char>(cells[i].word);
    codes[count + i] = static_cast<char>(cells[i].cause);
    codes[2 * count + i] = static_cast<char>(cells[i].is_fault);
  }
  return bytes;
}

}  // namespace

std::string map_piece(const Query& query, Contender* contender) {
  const MapGrid grid(query);
  const std::size_t first = count_in(query, "first", 0, grid.size() - 1);
  const IndexRange wanted{
      first, first + count_in(query, "count", 1, std::min(most_map_cells, grid.size() - first))};
  const bool is_one_batch = contender != nullptr && contender->is_program();
  return bytes_of(is_one_batch ? judged_cells(grid, wanted, *contender)
                               : cells_within_a_second(grid, wanted, contender));
}

}  // namespace trochoid::detail::exploring
