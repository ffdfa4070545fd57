#include "explorer/explorer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>
#include <numbers>
#include <tuple>

#include "explorer/map.hpp"
#include "explorer/page_files.hpp"
#include "explorer/track.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/files/table_file.hpp"
#include "harness/solving/remarks.hpp"
#include "harness/solving/solve_stream.hpp"
#include "harness/text/text.hpp"
#include "trochoid/classify.hpp"
#include "trochoid/exhaustive.hpp"

namespace trochoid::detail::exploring {
namespace {

using nlohmann::json;

// Numbers that are not finite become null, and bytes that are not UTF-8 a replacement mark.
WebAnswer json_answer(const json& value, int status = 200) {
  return {"application/json", value.dump(-1, ' ', false, json::error_handler_t::replace), status};
}

json setup_json(const Explorer& explorer) {
  // In the order of the dimensions.
  constexpr std::array units{"m", "rad", "m/s", "rad/s", "1/m", "s"};
  json setup{{"file", explorer.file},
             {"rows", explorer.rows.size()},
             {"solver", explorer.chosen},
             {"most_cells", most_map_cells},
             {"longest_side", longest_map_side}};
  for (const Contender& each : explorer.contenders)
    setup["solvers"].push_back({{"id", each.settings().id},
                                {"label", each.settings().label},
                                {"is_program", each.is_program()}});
  for (const FurtherTerm& term : further_terms) {
    const char* unit = units.at(static_cast<std::size_t>(term.dimension));
    setup["terms"].push_back({{"name", term.name}, {"unit", unit}, {"help", term.help}});
  }
  for (const Word word : all_words) setup["words"].push_back(name(word));
  setup["words"][longer_word_code] = "a longer word";
  setup["words"][no_path_code] = "no path";
  for (const CauseRow& row : all_causes())
    setup["causes"].push_back({{"name", row.name}, {"meaning", row.meaning}});
  return setup;
}

json row_json(const Record& row) {
  return {{"id", row.id},
          {"fields", fields_of(row.request)},
          {"fault", row.fault ? row.fault->message : ""}};
}

/// One request, as the page is looking at it.
class SceneView {
 public:
  SceneView(const Query& query, Contender* contender)
      : request_(request_in(query)),
        problem_(request_.problem),
        frame_(choice_in(query, "frame", {"ground", "air"}) == "air" ? Frame::air : Frame::ground),
        window_(query.contains("left") ? std::optional(window_in(query)) : std::nullopt),
        contender_(contender) {}

  json scene() const {
    const Flight flight = solve_flight(request_);
    const bool has_table = contender_ != nullptr && contender_->rules().table;
    static const SectorTable corrected = corrected_table();
    const SectorTable& table = has_table ? *contender_->rules().table : corrected;
    const std::string flags = contender_ == nullptr ? "" : contender_->settings().flags;
    json scene{{"fields", fields_of(request_)},
               {"command", fmt::format("trochoid solve {}{}", as_flags(request_),
                                       is_papers_problem(request_) ? flags : "")},
               {"remarks", remarks_on(request_, flight)},
               {"table_owner", has_table ? contender_->settings().id : "corrected"},
               {"best", nullptr},
               {"words", json::array()},
               {"algorithm", nullptr}};
    scene["cells"] = cells_json(table);
    if (!flight.ok()) {
      scene["remarks"].push_back(why_unsolved(request_, flight.status));
      return scene;
    }
    const Pose end = flight.trajectory.state_at(flight.trajectory.time(), frame_).pose;
    scene["best"] = path_json(flight.trajectory);
    scene["best"]["end"] = {end.x, end.y};
    scene["best"]["heading"] = end.heading;
    if (is_papers_problem(request_)) {
      for (const Word word : all_words) scene["words"].push_back(word_json(word, flight));
      scene["algorithm"] = algorithm_json(table);
    }
    return scene;
  }

  json verdict() const {
    if (contender_ == nullptr) throw std::invalid_argument("a verdict needs a solver");
    const Rules& rules = contender_->rules();
    const Record record = contender_->ask_one(request_);
    const auto& [reply, finding] = std::tie(record.reply, record.finding);
    return {{"cause", name(finding.cause)},
            {"meaning", meaning(finding.cause)},
            {"fault", is_fault(finding.cause, rules.promise)},
            {"description", describe(record, rules.tolerance)},
            {"word", reply.segments.word()},
            {"track", reply_track(reply)}};
  }

 private:
  json path_json(const Trajectory& trajectory) const {
    return {{"word", trajectory.word()},
            {"time", trajectory.time()},
            {"track", track_of(trajectory, frame_, window_)}};
  }

  json word_json(Word word, const Flight& best) const {
    if (best.trajectory.word() == name(word)) return path_json(best.trajectory);
    const Solution solution = solve_exhaustive(problem_, {word});
    if (solution.ok()) return path_json({problem_, solution.path});
    return {{"word", name(word)}, {"time", nullptr}, {"track", Track()}};
  }

  Track reply_track(const Reply& reply) const {
    Track track = track_of({problem_, reply.segments}, frame_, window_);
    const Wind wind = frame_ == Frame::air ? problem_.wind : Wind{};
    // Without their times, waypoints have no place in the moving air.
    if (reply.kind == Reply::Kind::untimed_waypoints && wind != Wind{}) return track;
    for (const State& state : reply.waypoints)
      track.push_back({state.pose.x - wind.x * state.time, state.pose.y - wind.y * state.time});
    return track;
  }

  // Where the goal is, seen from the air. A drift without an end stops far out of sight.
  Track::value_type drifted_goal(double metres) const {
    const double speed = std::hypot(problem_.wind.x, problem_.wind.y);
    const double capped = std::min(metres, 10 * limits::max_separation * problem_.radius);
    if (speed == 0) return {problem_.goal.x, problem_.goal.y};
    return {problem_.goal.x - problem_.wind.x / speed * capped,
            problem_.goal.y - problem_.wind.y / speed * capped};
  }

  // As a turn of that radius, from its top.
  Track circle_of_four_radii() const {
    const double radius = 4 * problem_.radius;
    const Problem circling{
        {problem_.start.x, problem_.start.y + radius, 0}, {}, {}, radius, radius};
    return track_of({circling, Path{Word::RSR, {2 * std::numbers::pi, 0, 0}}}, Frame::air, window_);
  }

  // Each cell's words at the distance of the problem's own row, or else those of its farthest band.
  json cells_json(const SectorTable& table) const {
    const SectorTable::Row* const own = table.find_row(problem_);
    const int sectors = table.sectors();
    json cells;
    for (int i = 0; i < sectors * sectors; ++i) {
      const auto rows = table.rows_of({1 + i / sectors, 1 + i % sectors});
      const auto shown =
          std::find_if(rows.begin(), rows.end() - 1, [&](const SectorTable::Row& row) {
            return own != nullptr && row.band.max > own->band.min;
          });
      cells.push_back(
          {{"name", cell_name(shown->cell, sectors)}, {"words", to_string(shown->words)}});
    }
    return cells;
  }

  json algorithm_json(const SectorTable& table) const {
    Classification trace;
    const SectorTable::Row* const row = table.find_row(problem_, &trace);
    Track transitions(trace.transition_points.size());
    std::ranges::transform(trace.transition_points, transitions.begin(),
                           [this](double metres) { return drifted_goal(metres); });
    json algorithm{
        {"cell", row != nullptr ? cell_name(row->cell, table.sectors()) : ""},
        {"decision", row != nullptr               ? "Cell " + row_name(table, *row)
                     : table.is_the_papers_kind() ? "The goal is too near for the table"
                                                  : "No row applies"},
        {"tries", to_string(table.words_of(row))},
        {"transitions", transitions},
        {"drift", Track{drifted_goal(0), drifted_goal(HUGE_VAL)}},
        {"circle", table.long_path() == LongPath::four_radii ? circle_of_four_radii() : Track()}};
    for (const DriftSegment& segment : trace.segments) {
      algorithm["segments"].push_back(
          {{"from", segment.from},
           {"to", segment.to},
           {"closest", segment.closest_approach / problem_.radius},
           {"aircraft_time", segment.aircraft_time.value_or(HUGE_VAL)},
           {"goal_time", segment.goal_time.value_or(HUGE_VAL)},
           {"track", Track{drifted_goal(segment.from), drifted_goal(segment.to)}}});
    }
    return algorithm;
  }

  Request request_;
  const Problem& problem_;
  Frame frame_;
  std::optional<Window> window_;
  Contender* contender_;
};

Contender* contender_in(const Query& query, std::list<Contender>& contenders) {
  const std::string_view id = text_in(query, "solver");
  if (id.empty()) return nullptr;
  for (Contender& contender : contenders) {
    if (contender.settings().id == id) return &contender;
  }
  throw std::invalid_argument(fmt::format("no solver here is named {}", in_quotes(id)));
}

WebAnswer page_answer(std::string_view name) {
  const std::string text(page_file(name.empty() ? "index.html" : name));
  if (text.empty()) return json_answer({{"message", "there is no such page"}}, 404);
  if (name.ends_with(".js")) return {"text/javascript", text};
  if (name.ends_with(".css")) return {"text/css", text};
  return {name.ends_with(".svg") ? "image/svg+xml" : "text/html", text};
}

}  // namespace

WebAnswer Explorer::operator()(std::string_view name, const Query& query) {
  try {
    Contender* const contender = contender_in(query, contenders);
    if (name == "setup") return json_answer(setup_json(*this));
    if (name == "row")
      return json_answer(row_json(rows[count_in(query, "row", 1, rows.size()) - 1]));
    if (name == "scene") return json_answer(SceneView(query, contender).scene());
    if (name == "verdict") return json_answer(SceneView(query, contender).verdict());
    if (name == "map") return {"application/octet-stream", map_piece(query, contender)};
    return page_answer(name);
  } catch (const BadField& error) {
    return json_answer({{"message", error.what()}, {"field", error.field()}}, 400);
  } catch (const std::invalid_argument& error) {
    return json_answer({{"message", error.what()}}, 400);
  } catch (const ContenderBusy& error) {
    return json_answer({{"message", error.what()}}, 503);
  } catch (const std::exception& error) {
    return json_answer({{"message", error.what()}}, 500);
  }
}

}  // namespace trochoid::detail::exploring
