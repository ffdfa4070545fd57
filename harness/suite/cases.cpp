// Each family is a place where the geometry changes, so that a solver has to decide something: a
// segment vanishes, two circles touch, a heading crosses a quadrant, another word takes over. It is
// swept over headings and winds.
#include "harness/suite/cases.hpp"

#include <array>
#include <cmath>
#include <numbers>
#include <utility>

#include "harness/samplers/hard.hpp"
#include "harness/samplers/portable.hpp"
#include "solvers/three_turns.hpp"
#include "trochoid/direct.hpp"
#include "trochoid/harness/sampler.hpp"
#include "trochoid/paper.hpp"

namespace trochoid::detail {
namespace {

using std::numbers::pi;

double with_decimals(double value, int decimals) {
  // Adding zero leaves no -0.
  return std::round(value * power_of_ten(decimals)) / power_of_ten(decimals) + 0.0;
}

class Families {
 public:
  explicit Families(bool in_wind) : in_wind_(in_wind), choices_(1, in_wind ? 1 : 0) {}

  std::vector<TestCase> all() {
    plain();
    same_place();
    straight();
    cells();
    vanishing_segments();
    turns_and_tangents();
    borders();
    headings();
    winds();
    scales();
    around_the_compass();
    just_before_a_junction();
    return cases_;
  }

 private:
  void add(std::string_view tag, const Problem& problem, bool by_a_hair = false) {
    cases_.push_back({tag, problem, by_a_hair});
  }

  double decimal(double low, double high, int decimals = 1) {
    return with_decimals(choices_.between(low, high), decimals);
  }

  // From the origin, with a radius and an airspeed of 1. Every other wind is along an axis.
  Problem from(double heading) {
    Problem problem{{0, 0, heading}, {}, {}, 1, 1};
    while (in_wind_ && problem.wind == Wind{}) {
      const Wind wind{decimal(-0.6, 0.6), decimal(-0.6, 0.6)};
      const int along = choices_.index(4);
      problem.wind = {along == 0 ? 0 : wind.x, along == 1 ? 0 : wind.y};
    }
    return problem;
  }

  Problem any_within(double distance) {
    Problem problem = from(decimal(0, 6.2));
    problem.goal = {decimal(-distance, distance), decimal(-distance, distance), decimal(0, 6.2)};
    return problem;
  }

  Problem flown(const Path& path) {
    Problem problem = from(choices_.index(7));
    problem.goal = end_of(problem, path);
    problem.goal.heading -= 2 * pi * std::floor(problem.goal.heading / (2 * pi));
    return problem;
  }

  // Each word in turn is the best, near and far, and then problems as the paper draws them.
  void plain() {
    for (int i = 0; i < 240; ++i) {
      const Word word = all_words[i % all_words.size()];
      const bool far = i >= 160 && !has_three_turns(word);
      Problem problem = any_within(far ? 12 : 3);
      while (solve_direct(problem).path.word != word) problem = any_within(far ? 12 : 3);
      add("word", problem);
    }
    for (std::uint64_t i = 0; i < (in_wind_ ? 400 : 200); ++i) {
      Problem problem = find_sampler(i % 2 == 0 ? "radius" : "curvature").draw(1, i);
      for (Pose* pose : {&problem.start, &problem.goal})
        *pose = {with_decimals(pose->x, 0), with_decimals(pose->y, 0),
                 with_decimals(pose->heading, 2)};
      problem.radius = std::round(problem.radius);
      const Wind wind{with_decimals(problem.wind.x, 1), with_decimals(problem.wind.y, 1)};
      problem.wind = in_wind_ ? wind : Wind{};
      add("units", problem);
    }
  }

  void same_place() {
    for (const double heading : {0., 1., 2., 3., 4., 5., 6., -1., -3., 0.1, pi / 2, pi, -pi / 2}) {
      Problem problem = from(heading);
      problem.goal = problem.start;
      add("same_pose", problem);
      problem.start = problem.goal = {decimal(-9, 9), decimal(-9, 9), heading};
      add("same_pose", problem);
      for (const double turn : {0.001, 1.0, pi / 2, pi}) {
        problem = from(heading);
        problem.goal.heading = heading > 0 ? heading - turn : heading + turn;
        add("same_place", problem);
      }
    }
  }

  // Ahead and behind along each axis, in a head or tail wind, and then on any heading.
  void straight() {
    constexpr std::array<Planar, 4> axes{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
    for (const double distance : {0.001, 0.1, 1., 2., 4., 10., 500., -0.001, -1., -4., -10.}) {
      for (std::size_t i = 0; i < axes.size(); ++i) {
        const double heading = static_cast<double>(i) * pi / 2;
        const Planar goal = Planar{} + distance * axes[i];
        const Planar wind = Planar{} + (in_wind_ ? choices_.one_of({0.5, -0.5}) : 0) * axes[i];
        add("straight", {{0, 0, heading}, {goal.x, goal.y, heading}, {wind.x, wind.y}, 1, 1});
        if (distance > 0) add("straight", flown({Word::LSL, {0, distance, 0}}));
      }
    }
  }

  // Whether a vanishing arc rounds to just above or just below nothing depends on the heading.
  void around_the_compass() {
    for (int degrees = -180; degrees < 360; degrees += 4) {
      const Word word = four_words[choices_.index(4)];
      const double straight = decimal(0.1, 9);
      // Beyond half a turn, the least time has no jump at the turning circle.
      const double long_arc = degrees % 12 == 0 ? pi : decimal(3.2, 6);
      Path with_a_turn{word, {0, straight, 0}};
      with_a_turn.durations[degrees % 8 == 0 ? 0 : 2] = decimal(0.1, 3);
      for (const auto& [tag, path] : {std::pair{"straight", Path{word, {0, straight, 0}}},
                                      {"no_segment", with_a_turn},
                                      {"half_turn", Path{word, {long_arc, 0, 0}}}}) {
        Problem problem = from(degrees * pi / 180);
        problem.start.x = decimal(-9, 9);
        problem.start.y = decimal(-9, 9);
        problem.goal = end_of(problem, path);
        if (path.time() != straight)
          problem.goal.heading = std::remainder(problem.goal.heading, 2 * pi);
        add(tag, problem);
      }
    }
  }

  // Planning again just before a path's segment ends leaves one arc out, and another segment short.
  // A short straight's direction is ill defined, and beside a half turn no jump excuses a loop.
  void just_before_a_junction() {
    for (int i = 0; i < (in_wind_ ? 40 : 100); ++i) {
      const double rest = decimal(1, 9) * power_of_ten(-3 - i / 2 % 4);
      Path path{four_words[choices_.index(4)], {0, rest, pi}};
      if (i % 5 == 0) path.durations = {0, decimal(1, 9), rest};
      if (i % 2 == 0) std::swap(path.durations[0], path.durations[2]);
      Problem problem = from(decimal(0, 6.2));
      problem.goal = end_of(problem, path);
      problem.goal.heading = std::remainder(problem.goal.heading, 2 * pi);
      add("junction", problem);
    }
  }

  // The goal is met on the x axis, so the headings are the table's own angles.
  Problem met_at(double distance, double start_heading, double goal_heading) {
    Problem problem = from(start_heading);
    const double time =
        solve_direct({problem.start, {distance, 0, goal_heading}, {}, 1, 1}).path.time();
    problem.goal = {with_decimals(distance + problem.wind.x * time, 3),
                    with_decimals(problem.wind.y * time, 3), goal_heading};
    return problem;
  }

  // For each cell, distance and word, the headings at which it wins by most. Then the borders.
  void cells() {
    struct Lead {
      double margin;
      double alpha;
      double beta;
    };
    for (const Cell cell : all_cells) {
      for (const double distance : {1.0, 2.5, 4.01, 6.0}) {
        std::array<Lead, all_words.size()> widest{};
        for (int i = 0; i < 1500; ++i) {
          const auto angle = [&](int quadrant) {
            return decimal((quadrant - 1) * pi / 2, quadrant * pi / 2, 2);
          };
          const double alpha = angle(cell.start_quadrant);
          const double beta = angle(cell.goal_quadrant);
          const Problem still{{0, 0, alpha}, {distance, 0, beta}, {}, 1, 1};
          const Path best = solve_direct(still).path;
          WordSet others = four_words;
          others.erase(best.word);
          const Solution next = solve_words(still, others, bracketed_roots);
          const double margin = with_decimals(next.path.time() - best.time(), 6);
          Lead& lead = widest[static_cast<std::size_t>(best.word)];
          if (next.ok() && margin > lead.margin) lead = {margin, alpha, beta};
        }
        for (const auto& [margin, alpha, beta] : widest) {
          if (margin > 0) add("cell", met_at(distance, alpha, beta));
        }
      }
    }
    for (int start = 0; start < 8; ++start) {
      for (int goal = 0; goal < 8; ++goal) {
        for (const double distance : {2.0, 4.0, 4.5})
          add("quadrant", met_at(distance, start * pi / 4, goal * pi / 4));
      }
    }
  }

  // Every way for a word to lose a segment, or nearly.
  void vanishing_segments() {
    for (const double rest : {0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1e-2, 1e-4, 1e-7}) {
      for (const Word word : all_words) {
        for (unsigned kept = 1; kept < 7; ++kept) {
          const bool three_turns = has_three_turns(word);
          Path path{word,
                    {1. + choices_.index(3), three_turns ? 4 : 1. + choices_.index(5),
                     1. + choices_.index(3)}};
          for (unsigned i = 0; i < 3; ++i) {
            if ((kept >> i & 1U) == 0) path.durations[i] = rest;
          }
          add(rest == 0 ? "no_segment" : "short_segment", flown(path), rest > 0 && rest < 1e-6);
        }
      }
    }
  }

  void turns_and_tangents() {
    for (const Word word : all_words) {
      for (const double arc : {pi / 2, pi, 3 * pi / 2}) {
        const double middle = !has_three_turns(word) ? 5 : pi + 0.5;
        add("half_turn", flown({word, {arc, middle, 1}}));
        add("half_turn", flown({word, {1, middle, arc}}));
        add("half_turn", flown({word, {arc, middle, arc}}));
      }
    }
    // Turning circles that coincide, touch, or just admit a third between them.
    for (const Word word : {Word::LSL, Word::RSR, Word::LSR, Word::RSL, Word::LRL, Word::RLR}) {
      for (const double gap : {1e-2, -1e-2, 1e-4, -1e-4, 1e-7, -1e-7}) {
        for (int i = 0; i < 3; ++i) {
          const double middle = !has_three_turns(word) ? 0 : pi;
          Problem problem = flown({word, {decimal(0.2, 2), middle, decimal(0.2, 2)}});
          (i % 2 == 0 ? problem.goal.x : problem.goal.y) += gap;
          add("tangent", problem, std::abs(gap) < 1e-6);
        }
      }
    }
  }

  // Both sides of a change of the best word, as the goal moves along x.
  void borders() {
    for (int found = 0; found < 100;) {
      Problem low = any_within(found % 2 == 0 ? 3 : 8);
      Problem high = low;
      high.goal.x += 1;
      const Word word = solve_direct(low).path.word;
      if (solve_direct(high).path.word == word) continue;
      for (int step = 0; step < 30; ++step) {
        Problem middle = low;
        middle.goal.x = (low.goal.x + high.goal.x) / 2;
        (solve_direct(middle).path.word == word ? low : high) = middle;
      }
      const int decimals = found++ % 3 == 0 ? 5 : 3;
      for (const double side : {-1, 1}) {
        high.goal.x = with_decimals(low.goal.x + side * power_of_ten(-decimals), decimals);
        add("word_border", high);
      }
    }
  }

  void headings() {
    for (const double heading :
         {-0.001, -1., -pi, pi, -4., 2 * pi, -2 * pi, 6.283, 7., -7., 100., -1000.}) {
      for (int i = 0; i < 6; ++i) {
        Problem problem = any_within(i < 3 ? 3 : 9);
        if (i % 3 != 0) problem.start.heading = heading;
        if (i % 3 != 1) problem.goal.heading = heading;
        add("wrap", problem);
      }
    }
  }

  void winds() {
    if (!in_wind_) return;
    for (const double share : {0.0, 1e-9, 1e-5, 0.002, 0.05, 0.7, 0.8, 0.89, 0.99, 0.9999}) {
      for (int i = 0; i < 24; ++i) {
        constexpr std::array<Planar, 6> directions{
            {{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {0.6, 0.8}, {-0.8, -0.6}}};
        const Planar wind = share * directions[i % directions.size()];
        Problem problem = any_within(i < 12 ? 3 : 9);
        problem.wind = {with_decimals(wind.x, 10), with_decimals(wind.y, 10)};
        add(share < 0.1 ? "faint_wind" : "strong_wind", problem);
      }
    }
    // Seen from the air, the goal starts far away and drifts past the start.
    for (int i = 0; i < 80; ++i) {
      Problem problem = any_within(2);
      const double time = choices_.between(3, 14);
      problem.goal.x = with_decimals(problem.goal.x + problem.wind.x * time, 1);
      problem.goal.y = with_decimals(problem.goal.y + problem.wind.y * time, 1);
      add("drift", problem);
    }
  }

  void scales() {
    for (const double radius : {1e-6, 1e-3, 0.25, 30., 3000., 1e6}) {
      for (const double distance : {0.01, 3., 100., 900., 1e6}) {
        for (const double airspeed : {0.5, 40.}) {
          Problem problem = any_within(1);
          const auto scaled = [](double value, double factor) {
            return with_decimals(value * factor, 9);
          };
          problem.goal = {scaled(problem.goal.x, distance * radius),
                          scaled(problem.goal.y, distance * radius), problem.goal.heading};
          problem.wind = {scaled(problem.wind.x, airspeed), scaled(problem.wind.y, airspeed)};
          problem.airspeed = airspeed;
          problem.radius = radius;
          add("scale", problem);
        }
      }
    }
    for (int i = 0; i < 20; ++i) {
      Problem problem = any_within(6);
      problem.start = {587'000, 4'477'000, problem.start.heading};
      problem.goal.x += problem.start.x;
      problem.goal.y += problem.start.y;
      add("scale", problem);
    }
  }

  bool in_wind_;
  SeededChoices choices_;
  std::vector<TestCase> cases_;
};

}  // namespace

std::vector<TestCase> test_cases(bool in_wind) { return Families(in_wind).all(); }

}  // namespace trochoid::detail
