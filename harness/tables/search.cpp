#include "harness/tables/search.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "harness/core/random.hpp"
#include "harness/tables/lead.hpp"
#include "trochoid/paper.hpp"

namespace trochoid::detail {
namespace {

constexpr std::uint64_t scattered_points = 8000;
constexpr std::uint64_t climbs = 6;
constexpr int climb_steps = 300;
constexpr int winds_tried = 40;

// Where the goal is when it is met, seen from the air: the start heading's place in its quadrant,
// the goal heading's, and the distance. Each is on a logarithmic scale towards its borders, because
// a region of any thinness can hide there.
using Place = std::array<double, 3>;

struct Foothold {
  Place place;
  Wind wind;
  double lead;
};

class CellSearch {
 public:
  CellSearch(Cell cell, const SearchSettings& settings)
      : cell_(cell),
        settings_(settings),
        meter_(cell, settings.min_distance),
        random_(settings.seed, 4 * cell.start_quadrant + cell.goal_quadrant) {}

  SearchResult run(WordSet words) {
    SearchResult result;
    auto footholds = scatter();
    for (const Word word : four_words) {
      if (!words.contains(word)) continue;
      auto& starts = footholds[static_cast<std::size_t>(word)];
      const auto report_best = [&] {
        for (Foothold& start : starts) climb(start, word);
        const Foothold best = *std::min_element(starts.begin(), starts.end(), leads_more);
        if (best.lead > 0)
          result.witnesses.push_back(
              {cell_, word, shrink(inland_of(best, word), word, meter_), best.lead});
      };
      report_best();
      if (!settings_.in_wind) continue;
      for (Foothold& start : starts) start = best_in_wind(start.place, word);
      report_best();
    }
    result.problems_tried = meter_.problems_tried();
    return result;
  }

 private:
  static bool leads_more(const Foothold& a, const Foothold& b) { return a.lead > b.lead; }

  // In wind, the goal begins wherever it must to drift to the place as the aircraft gets there.
  Problem problem_at(const Place& place, Wind wind) const {
    const auto heading = [](int quadrant, double logit) {
      return (quadrant - 1 + 1 / (1 + std::exp(-logit))) * std::numbers::pi / 2;
    };
    const double distance = settings_.min_distance * (1 + std::exp(std::min(place[2], 7.0)));
    Problem problem{{0, 0, heading(cell_.start_quadrant, place[0])},
                    {distance, 0, heading(cell_.goal_quadrant, place[1])},
                    {},
                    1,
                    1};
    if (wind == Wind{}) return problem;
    const double time = solve_techy(problem, bracketed_roots).path.time();
    problem.goal.x += wind.x * time;
    problem.goal.y += wind.y * time;
    problem.wind = wind;
    return problem;
  }

  // The best starts for each word, from points spread over the cell and crowded along its borders.
  std::array<std::vector<Foothold>, 4> scatter() {
    std::array<std::vector<Foothold>, 4> best;
    const auto coordinate = [&] {
      const double reach = random_.uniform(0, 1) < 0.6 ? 2 + std::log(settings_.min_distance) : 28;
      return random_.uniform(-reach, reach);
    };
    for (std::uint64_t i = 0; i < scattered_points * settings_.effort; ++i) {
      const Place place{coordinate(), coordinate(), random_.uniform(-6, 1)};
      const auto leads = meter_.leads(problem_at(place, {}));
      for (std::size_t w = 0; w < leads.size(); ++w) {
        const Foothold foothold{place, {}, leads[w]};
        best[w].insert(std::upper_bound(best[w].begin(), best[w].end(), foothold, leads_more),
                       foothold);
        if (best[w].size() > climbs * settings_.effort) best[w].pop_back();
      }
    }
    return best;
  }

  // Many winds carry the goal within 4R on some segment, and so around the table.
  Foothold best_in_wind(Place place, Word word) {
    std::vector<Foothold> tried;
    for (int i = 0; i < winds_tried; ++i) {
      const Wind wind{std::round(random_.uniform(1, 6)) / (i % 2 == 0 ? 10 : -10),
                      std::round(random_.uniform(-5, 5)) / 10};
      tried.push_back({place, wind, meter_.lead(problem_at(place, wind), word)});
      if (i % 4 == 3) place[2] += 1;
    }
    return *std::min_element(tried.begin(), tried.end(), leads_more);
  }

  // The lead has ridges and cliffs, so steps of every size are tried and the better ones kept.
  void climb(Foothold& foothold, Word word) {
    for (int step = 0; step < climb_steps; ++step) {
      Place place = foothold.place;
      const double size = std::exp(random_.uniform(-4, 2));
      for (double& coordinate : place) {
        if (random_.uniform(0, 1) < 0.6) coordinate += size * random_.uniform(-1, 1);
      }
      const double lead = meter_.lead(problem_at(place, foothold.wind), word);
      if (lead > foothold.lead) foothold = {place, foothold.wind, lead};
    }
  }

  // Climbs end hard against borders, where only long decimals will do. Half the lead buys room.
  Problem inland_of(Foothold top, Word word) {
    for (int step = 0; step < 3 * 150; ++step) {
      Place place = top.place;
      double& coordinate = place[step % 3];
      coordinate -= std::clamp(coordinate / 4, -1.0, 1.0);
      if (meter_.lead(problem_at(place, top.wind), word) >= top.lead / 2) top.place = place;
    }
    return problem_at(top.place, top.wind);
  }

  Cell cell_;
  SearchSettings settings_;
  LeadMeter meter_;
  RandomStream random_;
};

}  // namespace

SearchResult search_cell(Cell cell, WordSet words, const SearchSettings& settings) {
  return words.empty() ? SearchResult{} : CellSearch(cell, settings).run(words);
}

}  // namespace trochoid::detail
