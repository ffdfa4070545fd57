#include "harness/tally/trial.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <stdexcept>

#include "harness/judge/allowed_miss.hpp"
#include "harness/judge/judge.hpp"
#include "harness/samplers/range.hpp"

namespace trochoid::detail {
namespace {

// The rows of a block that can be asked, with each entrant's replies once it has been.
struct Heat {
  std::vector<ProblemRow> rows;
  std::vector<Request> requests;
  std::vector<std::vector<Reply>> replies;
  std::vector<RowFault> faults;
  std::uint64_t out_of_range = 0;
  std::uint64_t weight = 0;
};

// In batches of its own size, whatever the blocks.
void ask_program(Entrant& program, std::size_t place, std::vector<Heat>& heats) {
  std::vector<Request> requests;
  for (const Heat& heat : heats) std::ranges::copy(heat.requests, std::back_inserter(requests));
  std::vector<Reply> replies;
  for (std::span<const Request> rest = requests; !rest.empty();) {
    const std::size_t size = program.batch_size();
    // A last few are not worth a start of their own.
    const auto batch = rest.first(rest.size() < 2 * size ? rest.size() : size);
    std::ranges::move(program.answer(batch), std::back_inserter(replies));
    rest = rest.subspan(batch.size());
  }
  auto next = std::make_move_iterator(replies.begin());
  for (Heat& heat : heats) {
    const auto size = std::ssize(heat.requests);
    heat.replies[place].assign(next, next + size);
    next += size;
  }
}

class Trial {
 public:
  Trial(const Entrants& entrants, const TrialOptions& options)
      : entrants_(entrants), options_(options), reference_(find_solver(options.compare.reference)) {
    if (reference_.promise != Promise::optimal) {
      throw std::invalid_argument(
          fmt::format("{} is not always optimal, so it cannot be the reference", reference_.name));
    }
    check_range(options.compare.range);
    for (const auto& entrant : entrants) {
      rules_.push_back({entrant->promise(), entrant->table(), options.compare.tolerance});
      blank_.tallies.push_back({entrant->name(), entrant->promise()});
    }
  }

  Results run(const Source& source) const {
    Results total = blank_;
    Progress progress("compare", source.weight);
    const auto take = [&](const Judged& judged) {
      total.add(judged.results);
      std::ranges::for_each(judged.faults, options_.on_bad_row);
    };
    if (round_size() == 0)
      fold(
          source, progress, [&](Block& block) { return judged(heat_of(block)); }, take);
    // Programs take turns with the judging, so that nothing competes with them for the clock.
    for (auto round = next_round(source); !round.empty(); round = next_round(source)) {
      map_blocks(
          {0, round.size()}, 1, [&](IndexRange one) { return judged(std::move(round[one.begin])); },
          [&](const Judged& one) {
            take(one);
            progress.advance(one.weight);
          });
    }
    for (std::size_t s = 0; s < entrants_.size(); ++s) add_effort(total.tallies[s], *entrants_[s]);
    return total;
  }

 private:
  struct Judged {
    Results results;
    std::vector<RowFault> faults;
    std::uint64_t weight = 0;
  };

  Heat heat_of(Block& block) const {
    Heat heat{{}, {}, std::vector<std::vector<Reply>>(entrants_.size()), {}, 0, block.weight};
    heat.rows.reserve(block.rows.size());
    heat.requests.reserve(block.rows.size());
    for (auto& [row, answer, solver] : block.rows) {
      if (options_.still_air) row.request.problem.wind = {};
      if (row.fault) {
        heat.faults.push_back(std::move(*row.fault));
      } else if (!options_.compare.range.contains(row.request.problem)) {
        ++heat.out_of_range;
      } else {
        heat.requests.push_back(row.request);
        heat.rows.push_back(std::move(row));
      }
    }
    return heat;
  }

  // The largest batch that a program wants. Zero if there is no program.
  std::size_t round_size() const {
    std::size_t size = 0;
    for (const auto& entrant : entrants_)
      size = std::max(size, entrant->is_program() ? entrant->batch_size() : 0);
    return size;
  }

  std::vector<Heat> next_round(const Source& source) const {
    std::vector<Heat> heats;
    for (std::size_t size = 0; size < round_size(); size += heats.back().rows.size()) {
      const auto make = source.next();
      if (!make) break;
      Block block = (*make)();
      heats.push_back(heat_of(block));
    }
    for (std::size_t s = 0; s < entrants_.size(); ++s) {
      if (entrants_[s]->is_program()) ask_program(*entrants_[s], s, heats);
    }
    return heats;
  }

  Judged judged(Heat heat) const {
    for (std::size_t s = 0; s < entrants_.size(); ++s) {
      if (!entrants_[s]->is_program()) heat.replies[s] = entrants_[s]->answer(heat.requests);
    }
    Results results = blank_;
    results.bad_rows = heat.faults.size();
    results.out_of_range = heat.out_of_range;
    for (std::size_t i = 0; i < heat.rows.size(); ++i) {
      const ProblemRow& row = heat.rows[i];
      const Flight best = best_flight(heat, i);
      for (std::size_t s = 0; s < entrants_.size(); ++s) {
        const Reply& reply = heat.replies[s][i];
        const Finding finding = judge_reply(row.request, reply, best, rules_[s]);
        Tally& tally = results.tallies[s];
        tally.without_path += reply.kind == Reply::Kind::time ? 1 : 0;
        if (is_unremarkable(finding.cause)) {
          ++tally.count(finding.cause);
        } else {
          tally.add({finding.cause, row.line, row.id, row.request, finding.time,
                     best.ok() ? best.trajectory.time() : 0, message_of(row, reply, finding)});
        }
      }
    }
    return {std::move(results), std::move(heat.faults), heat.weight};
  }

  // What only the reply itself can tell.
  std::string message_of(const ProblemRow& row, const Reply& reply, const Finding& finding) const {
    if (reply.kind == Reply::Kind::waypoints)
      return describe(row.request, reply, finding, options_.compare.tolerance);
    return reply.kind == Reply::Kind::refusal ? "" : reply.message;
  }

  // The reference's, unless an entrant has a path that surely arrives sooner.
  Flight best_flight(const Heat& heat, std::size_t i) const {
    const Request& request = heat.requests[i];
    Flight best = reference_flight(request, reference_);
    if (!is_papers_problem(request)) return best;
    for (const auto& replies : heat.replies) {
      const Trajectory& path = replies[i].trajectory;
      if (replies[i].kind == Reply::Kind::path && path.time() < best.trajectory.time() &&
          is_slower(request.problem, best.trajectory.time(), path.time()) && path.as_path() &&
          ends_exactly(request, path.segments(), 0))
        best.trajectory = path;
    }
    return best;
  }

  static void add_effort(Tally& tally, const Entrant& entrant) {
    const Effort effort = entrant.effort();
    tally.seconds = effort.seconds_each() * static_cast<double>(tally.problems());
    tally.starts = effort.starts;
    tally.startup_seconds = effort.startup_seconds * static_cast<double>(effort.starts);
    tally.failure = entrant.failure();
  }

  const Entrants& entrants_;
  const TrialOptions& options_;
  Solver reference_;
  std::vector<Rules> rules_;
  Results blank_;
};

}  // namespace

Results run_trial(const Entrants& entrants, const Source& source, const TrialOptions& options) {
  return Trial(entrants, options).run(source);
}

}  // namespace trochoid::detail
