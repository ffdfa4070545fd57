#include "cli/problem_flags.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "harness/core/text.hpp"

namespace trochoid::cli {
namespace {

using detail::Term;

struct ProblemFlag {
  std::string name;
  std::string form;
  std::vector<Term> terms;
  std::string help;
};

std::vector<ProblemFlag> problem_flags() {
  return {
      {"--start", "X,Y,PSI", {Term::x0, Term::y0, Term::psi0}, "Position (m) and heading (rad)"},
      {"--goal", "X,Y,PSI", {Term::x1, Term::y1, Term::psi1}, "Position (m) and heading (rad)"},
      {"--altitude", "Z0,Z1", {Term::z0, Term::z1}, "At the start and the goal (m), for waypoints"},
      {"--airspeed", "V", {Term::airspeed}, "Speed through the air (m/s)"},
      {"--wind",
       "WX,WY",
       {Term::wind_x, Term::wind_y},
       "The air's velocity (m/s); still air if no wind is given"},
      {"--wind-speed", "SPEED", {Term::wind_speed}, "Or its speed (m/s), with one of the next two"},
      {"--wind-to", "ANGLE", {Term::wind_to}, "The direction that it blows to"},
      {"--wind-from", "ANGLE", {Term::wind_from}, "The direction that it comes from"},
      {"--radius", "R", {Term::radius}, "The tightest turn, in the air (m)"},
      {"--turn-rate", "RATE", {Term::turn_rate}, "Or the greatest turn rate (rad/s)"},
      {"--curvature", "K", {Term::curvature}, "Or the greatest curvature (1/m)"},
      {"--bank-angle",
       "ANGLE",
       {Term::bank_angle},
       "Or the steepest bank, in a level, coordinated turn"},
  };
}

void read_flag(const ProblemFlag& flag, const std::string& text, detail::Conventions conventions,
               detail::Terms& terms) {
  const auto refuse = [&](std::string_view reason) {
    throw std::invalid_argument(
        fmt::format("{} {}: {}", flag.name, detail::in_quotes(text), reason));
  };
  const std::vector<std::string> pieces = detail::split(text, ",");
  if (flag.name == "--wind" && pieces.size() == 3)
    refuse("write WX,WY; vertical wind is not modelled");
  if (pieces.size() != flag.terms.size())
    refuse(fmt::format("write {}, with a point for decimals", flag.form));
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const auto [kind, value] = detail::parse_number(pieces[i]);
    if (kind != detail::NumberKind::number)
      refuse(fmt::format("{} is not a number", detail::in_quotes(pieces[i])));
    terms.set(conventions.meaning_of(flag.terms[i]),
              value * default_scale(dimension_of(flag.terms[i]), conventions.degrees));
  }
}

}  // namespace

void ProblemFlags::add_to(CLI::App& command) {
  for (const ProblemFlag& flag : problem_flags()) {
    command
        .add_option_function<std::string>(
            flag.name, [this, name = flag.name](const std::string& text) { given_[name] = text; },
            flag.help)
        ->type_name(flag.form)
        ->group("One problem");
  }
}

detail::ProblemRow ProblemFlags::read(detail::Conventions conventions) const {
  const auto has = [&](const char* name) { return given_.contains(name); };
  const auto require = [](bool present, std::string_view what) {
    if (!present)
      throw std::invalid_argument(fmt::format("missing {}; see trochoid solve --help", what));
  };
  require(!given_.empty(), "a problem, or --input FILE");
  for (const char* name : {"--start", "--goal", "--airspeed"}) require(has(name), name);
  require(has("--radius") || has("--turn-rate") || has("--curvature") || has("--bank-angle"),
          "--radius (or --turn-rate, --curvature or --bank-angle)");
  const bool has_direction = has("--wind-to") || has("--wind-from");
  require(has("--wind") || has("--wind-speed") == has_direction,
          has_direction ? "--wind-speed" : "--wind-to or --wind-from");

  const std::vector<ProblemFlag> flags = problem_flags();
  detail::Terms terms;
  for (const ProblemFlag& flag : flags) {
    if (given_.contains(flag.name)) read_flag(flag, given_.at(flag.name), conventions, terms);
  }
  const detail::StatedProblem stated = resolve(terms);
  detail::ProblemRow row{"", 0, stated.problem, {}};
  if (!stated.fault) return row;

  const auto blamed = std::find_if(flags.begin(), flags.end(), [&](const ProblemFlag& flag) {
    return std::any_of(flag.terms.begin(), flag.terms.end(), [&](Term term) {
      return conventions.meaning_of(term) == stated.fault->term;
    });
  });
  row.fault = {stated.fault->status,
               fmt::format("{} {}: {}", blamed->name, detail::in_quotes(given_.at(blamed->name)),
                           stated.fault->reason)};
  if (row.fault->status == "contradictory_terms") throw std::invalid_argument(row.fault->message);
  return row;
}

}  // namespace trochoid::cli
