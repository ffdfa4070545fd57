#include "harness/tables/row_search.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "harness/samplers/random.hpp"
#include "harness/shrink/shrink.hpp"
#include "harness/tables/word_lead.hpp"
#include "solvers/angles.hpp"
#include "trochoid/direct.hpp"

namespace trochoid::detail {
namespace {

constexpr std::uint64_t scattered_points = 8000;
constexpr std::uint64_t climbs = 6;
constexpr int climb_steps = 300;
constexpr int winds_tried = 40;

// Where the goal is when it is met, seen from the air: the start heading's position in its
// sector, the goal heading's, and the distance. Each is on a logarithmic scale towards its
// borders, because a region of any thinness can hide there.
using Meeting = std::array<double, 3>;

struct Candidate {
  Meeting meeting;
  Wind wind;
  double lead;
};

class RowSearch {
 public:
  RowSearch(const SectorTable& table, std::size_t index, const SearchSettings& settings)
      : table_(table),
        index_(index),
        row_(table.rows()[index]),
        settings_(settings),
        meter_(table, row_, settings.min_distance),
        random_(settings.seed, index) {}

  SearchResult run(WordSet words) {
    SearchResult result;
    auto candidates = scatter();
    for (const Word word : all_words) {
      if (!words.contains(word)) continue;
      auto& starts = candidates[static_cast<std::size_t>(word)];
      const auto report_best = [&] {
        for (Candidate& start : starts) climb(start, word);
        const Candidate best = *std::min_element(starts.begin(), starts.end(), leads_more);
        if (best.lead > 0)
          result.witnesses.push_back(
              {index_, word, shrunk(away_from_borders(best, word), word), best.lead});
      };
      report_best();
      if (!settings_.in_wind || !serves_wind()) continue;
      for (Candidate& start : starts) start = best_in_wind(start.meeting, word);
      report_best();
    }
    result.problems_tried = meter_.problems_tried();
    return result;
  }

 private:
  static bool leads_more(const Candidate& a, const Candidate& b) { return a.lead > b.lead; }

  static double share_at(double logit) { return 1 / (1 + std::exp(-logit)); }

  bool serves_wind() const {
    return row_.band.max != Band::long_threshold &&
           (row_.band.max > 4 || table_.long_path() != LongPath::four_radii);
  }

  // In wind, the goal begins wherever it must to drift to the meeting as the aircraft gets there.
  Problem problem_at(const Meeting& meeting, Wind wind) const {
    const auto heading = [&](int sector, double logit) {
      return (sector - 1 + share_at(logit)) * two_pi / table_.sectors();
    };
    const double alpha = heading(row_.cell.start_quadrant, meeting[0]);
    const double beta = heading(row_.cell.goal_quadrant, meeting[1]);
    const auto radii = [&](double border) {
      return border == Band::long_threshold ? long_path_threshold(table_.long_path(), alpha, beta)
                                            : border;
    };
    const double nearest = std::max(settings_.min_distance, radii(row_.band.min));
    // A wide band is searched as an endless one is, from its near end.
    const double scale = std::max(nearest, 1.0);
    const double width = radii(row_.band.max) - nearest;
    const double distance =
        nearest + (width < 10 * scale ? width * share_at(meeting[2])
                                      : scale * std::exp(std::min(meeting[2], 7.0)));
    Problem problem{{0, 0, alpha}, {distance, 0, beta}, {}, 1, 1};
    if (wind == Wind{}) return problem;
    const double time = solve_direct(problem).path.time();
    problem.goal.x += wind.x * time;
    problem.goal.y += wind.y * time;
    problem.wind = wind;
    return problem;
  }

  // The best starts for each word, from points spread over the cell and crowded along its borders.
  std::array<std::vector<Candidate>, all_words.size()> scatter() {
    std::array<std::vector<Candidate>, all_words.size()> best;
    const auto coordinate = [&] {
      const double reach =
          random_.uniform(0, 1) < 0.6 ? 2 + std::log(std::max(4.0, settings_.min_distance)) : 28;
      return random_.uniform(-reach, reach);
    };
    for (std::uint64_t i = 0; i < scattered_points * settings_.effort; ++i) {
      const Meeting meeting{coordinate(), coordinate(),
                            row_.band.min >= Band::long_threshold && std::isinf(row_.band.max)
                                ? random_.uniform(-6, 1)
                                : coordinate()};
      const auto leads = meter_.leads(problem_at(meeting, {}));
      for (std::size_t w = 0; w < leads.size(); ++w) {
        const Candidate candidate{meeting, {}, leads[w]};
        best[w].insert(std::upper_bound(best[w].begin(), best[w].end(), candidate, leads_more),
                       candidate);
        if (best[w].size() > climbs * settings_.effort) best[w].pop_back();
      }
    }
    return best;
  }

  // Many winds carry the goal too near the start, and so around the table.
  Candidate best_in_wind(Meeting meeting, Word word) {
    std::vector<Candidate> tried;
    for (int i = 0; i < winds_tried; ++i) {
      const Wind wind{std::round(random_.uniform(1, 6)) / (i % 2 == 0 ? 10 : -10),
                      std::round(random_.uniform(-5, 5)) / 10};
      tried.push_back({meeting, wind, meter_.lead(problem_at(meeting, wind), word)});
      if (i % 4 == 3) meeting[2] += 1;
    }
    return *std::min_element(tried.begin(), tried.end(), leads_more);
  }

  // The lead has ridges and cliffs, so steps of every size are tried and the better ones kept.
  void climb(Candidate& candidate, Word word) {
    for (int step = 0; step < climb_steps; ++step) {
      Meeting meeting = candidate.meeting;
      const double size = std::exp(random_.uniform(-4, 2));
      for (double& coordinate : meeting) {
        if (random_.uniform(0, 1) < 0.6) coordinate += size * random_.uniform(-1, 1);
      }
      const double lead = meter_.lead(problem_at(meeting, candidate.wind), word);
      if (lead > candidate.lead) candidate = {meeting, candidate.wind, lead};
    }
  }

  // Climbs end hard against borders, where only long decimals will do. Half the lead buys room.
  Problem away_from_borders(Candidate top, Word word) {
    for (int step = 0; step < 3 * 150; ++step) {
      Meeting meeting = top.meeting;
      double& coordinate = meeting[step % 3];
      coordinate -= std::clamp(coordinate / 4, -1.0, 1.0);
      if (meter_.lead(problem_at(meeting, top.wind), word) >= top.lead / 2) top.meeting = meeting;
    }
    return problem_at(top.meeting, top.wind);
  }

  // The simplest problem that keeps a quarter of the lead, and its wind or its still air.
  Problem shrunk(const Problem& problem, Word word) {
    const double least_lead = meter_.lead(problem, word) / 4;
    return shrink(problem, [&](const Problem& simpler) {
      return simpler.radius == 1 && simpler.airspeed == 1 &&
             (simpler.wind == Wind{}) == (problem.wind == Wind{}) &&
             meter_.lead(simpler, word) >= least_lead;
    });
  }

  const SectorTable& table_;
  std::size_t index_;
  const SectorTable::Row& row_;
  SearchSettings settings_;
  LeadMeter meter_;
  RandomStream random_;
};

}  // namespace

SearchResult search_row(const SectorTable& table, std::size_t row, WordSet words,
                        const SearchSettings& settings) {
  return words.empty() ? SearchResult{} : RowSearch(table, row, settings).run(words);
}

}  // namespace trochoid::detail
