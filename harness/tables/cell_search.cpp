#include "harness/tables/cell_search.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "harness/samplers/random.hpp"
#include "harness/shrink/shrink.hpp"
#include "harness/tables/word_lead.hpp"
#include "trochoid/direct.hpp"

namespace trochoid::detail {
namespace {

constexpr std::uint64_t scattered_points = 8000;
constexpr std::uint64_t climbs = 6;
constexpr int climb_steps = 300;
constexpr int winds_tried = 40;

// Where the goal is when it is met, seen from the air: the start heading's position in its
// quadrant, the goal heading's, and the distance. Each is on a logarithmic scale towards its
// borders, because a region of any thinness can hide there.
using Meeting = std::array<double, 3>;

struct Candidate {
  Meeting meeting;
  Wind wind;
  double lead;
};

class CellSearch {
 public:
  CellSearch(Cell cell, LongPath test, const SearchSettings& settings)
      : cell_(cell),
        test_(test),
        settings_(settings),
        meter_(cell, test, settings.min_distance),
        random_(settings.seed, 4 * cell.start_quadrant + cell.goal_quadrant) {}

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
              {cell_, word, shrunk(away_from_borders(best, word), word), best.lead, test_});
      };
      report_best();
      if (!settings_.in_wind) continue;
      for (Candidate& start : starts) start = best_in_wind(start.meeting, word);
      report_best();
    }
    result.problems_tried = meter_.problems_tried();
    return result;
  }

 private:
  static bool leads_more(const Candidate& a, const Candidate& b) { return a.lead > b.lead; }

  // In wind, the goal begins wherever it must to drift to the meeting as the aircraft gets there.
  Problem problem_at(const Meeting& meeting, Wind wind) const {
    const auto heading = [](int quadrant, double logit) {
      return (quadrant - 1 + 1 / (1 + std::exp(-logit))) * std::numbers::pi / 2;
    };
    const double alpha = heading(cell_.start_quadrant, meeting[0]);
    const double beta = heading(cell_.goal_quadrant, meeting[1]);
    const double nearest =
        std::max(settings_.min_distance, long_path_threshold(test_, alpha, beta));
    const double distance = nearest * (1 + std::exp(std::min(meeting[2], 7.0)));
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
      const Meeting meeting{coordinate(), coordinate(), random_.uniform(-6, 1)};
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

  Cell cell_;
  LongPath test_;
  SearchSettings settings_;
  LeadMeter meter_;
  RandomStream random_;
};

}  // namespace

SearchResult search_cell(Cell cell, WordSet words, const SearchSettings& settings, LongPath test) {
  return words.empty() ? SearchResult{} : CellSearch(cell, test, settings).run(words);
}

}  // namespace trochoid::detail
