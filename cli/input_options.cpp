#include "cli/input_options.hpp"

#include <fmt/format.h>

#include <stdexcept>
#include <vector>

#include "harness/files/problem_writer.hpp"
#include "harness/text/text.hpp"

namespace trochoid::cli {
namespace {

using detail::Term;
using Offer = InputOptions::Offer;

struct TermFlag {
  Offer offer;
  std::string name;
  std::string form;
  std::vector<Term> terms;
  std::string help;
};

std::vector<TermFlag> term_flags() {
  using enum Term;
  constexpr Offer poses = Offer::whole_problem;
  constexpr Offer aircraft = Offer::aircraft_and_wind;
  // clang-format off
  std::vector<TermFlag> flags{
    {poses, "--start", "X,Y,PSI", {x0, y0, psi0}, "Position (m) and heading (rad, or such as -3pi/4)"},
    {poses, "--goal", "X,Y[,PSI]", {x1, y1, psi1}, "The same. Without PSI, any final heading will do"},
    {poses, "--altitude", "Z0,Z1", {z0, z1}, "At the start and the goal (m)"},
    {aircraft, "--airspeed", "V", {airspeed}, "Speed through the air (m/s)"},
    {aircraft, "--wind", "WX,WY", {wind_x, wind_y}, "The air's velocity (m/s); still air if no wind is given"},
    {aircraft, "--wind-speed", "SPEED", {wind_speed}, "Or its speed (m/s), with one of the next two"},
    {aircraft, "--wind-to", "ANGLE", {wind_to}, "The direction that it blows to"},
    {aircraft, "--wind-from", "ANGLE", {wind_from}, "The direction that it comes from"},
    {aircraft, "--radius", "R", {radius}, "The tightest turn, in the air (m)"},
    {aircraft, "--turn-rate", "RATE", {turn_rate}, "Or the greatest turn rate (rad/s)"},
    {aircraft, "--curvature", "K", {curvature}, "Or the greatest curvature (1/m)"},
    {aircraft, "--bank-angle", "ANGLE", {bank_angle}, "Or the steepest bank, in a level, coordinated turn"},
  };
  // clang-format on
  for (const detail::FurtherTerm& row : detail::further_terms) {
    flags.push_back({row.applies_to_routes ? Offer::route_terms : Offer::request_terms,
                     flag_of(row),
                     "NUMBER",
                     {term_of(row)},
                     std::string(row.help)});
  }
  return flags;
}

void read_flag(const TermFlag& flag, const std::string& text, detail::Conventions conventions,
               detail::FlagTerms& stated) {
  const std::string source = fmt::format("{} {}", flag.name, detail::in_quotes(text));
  const auto refuse = [&](std::string_view reason) {
    throw std::invalid_argument(fmt::format("{}: {}", source, reason));
  };
  std::vector<std::string> pieces = detail::split(text, ",");
  if (flag.name == "--wind" && pieces.size() == 3)
    refuse("write WX,WY; vertical wind is not modelled");
  if (flag.name == "--goal" && pieces.size() == 2) pieces.emplace_back("free");
  if (pieces.size() != flag.terms.size())
    refuse(fmt::format("write {}, with a point for decimals", flag.form));
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const Term term = conventions.meaning_of(flag.terms[i]);
    const double scale = default_scale(dimension_of(term), conventions.degrees);
    if (const auto fault = read_value(pieces[i], term, scale, conventions, {}, stated.terms)) {
      refuse(detail::parse_multiple_of_pi(pieces[i]) && scale != 1
                 ? std::string(fault->reason)
                 : fmt::format("{} is not a number", detail::in_quotes(pieces[i])));
    }
    stated.sources[term] = source;
  }
}

void require_flag(bool present, std::string_view what) {
  if (!present) throw std::invalid_argument(fmt::format("missing {}; see --help", what));
}

}  // namespace

void InputOptions::add_to(CLI::App& command, Offer offer) {
  const std::string reading = "How to read the numbers";
  command
      .add_flag("--degrees", conventions_.degrees,
                "Angles and turn rates are given in degrees. Output is always in radians")
      ->group(reading);
  command
      .add_flag("--compass", conventions_.compass,
                "Directions are given clockwise from north, with x east and y north. Output is "
                "always counter-clockwise from +x")
      ->group(reading);
  command
      .add_flag("--course", conventions_.course,
                "The directions given are ground tracks, not headings")
      ->group(reading);
  command
      .add_option("--columns", columns_,
                  "NAME,NAME,... for all of a file's columns in order, with _ for one to skip, or "
                  "OURS=THEIRS,... for some")
      ->type_name("NAMES")
      ->group(reading);
  for (const TermFlag& flag : term_flags()) {
    if (flag.offer > offer) continue;
    command
        .add_option_function<std::string>(
            flag.name, [this, name = flag.name](const std::string& text) { given_[name] = text; },
            flag.help)
        ->type_name(flag.form)
        ->group(offer == Offer::route_terms ? "The aircraft and the wind"
                                            : "Terms of the problem, or those that a file lacks");
  }
}

detail::FlagTerms InputOptions::flag_terms() const {
  detail::FlagTerms stated;
  for (const TermFlag& flag : term_flags()) {
    if (has(flag.name)) read_flag(flag, given_.at(flag.name), conventions_, stated);
  }
  return stated;
}

detail::ReadOptions InputOptions::read_options(detail::Vocabulary vocabulary,
                                               detail::Scope scope) const {
  return {conventions_,
          columns_ ? detail::ColumnNames::parse(*columns_, vocabulary) : detail::ColumnNames{},
          flag_terms(), scope};
}

detail::ProblemReader InputOptions::open(const std::string& path, detail::Scope scope,
                                         detail::ProblemReader::Kind kind) const {
  const detail::ReadOptions options = read_options(detail::Vocabulary::problems, scope);
  return detail::ProblemReader(detail::File::for_reading(path), options, kind);
}

detail::Record InputOptions::resolved(detail::Scope scope) const {
  require_flag(has("--airspeed"), "--airspeed");
  require_flag(has("--radius") || has("--turn-rate") || has("--curvature") || has("--bank-angle"),
               "--radius (or --turn-rate, --curvature or --bank-angle)");
  const bool has_direction = has("--wind-to") || has("--wind-from");
  require_flag(has("--wind") || has("--wind-speed") == has_direction,
               has_direction ? "--wind-speed" : "--wind-to or --wind-from");

  const auto [terms, sources] = flag_terms();
  const auto [request, fault] = resolve(terms, scope);
  if (!fault) return {request};
  const std::string message = fmt::format("{}: {}", sources.at(fault->term), fault->reason);
  if (fault->rival || fault->status == detail::beyond_the_paper)
    throw std::invalid_argument(message);
  return {.request = request, .fault = detail::RowFault{fault->status, message}};
}

detail::Record InputOptions::one_problem(detail::Scope scope) const {
  require_flag(!given_.empty(), "a problem, or --input FILE");
  require_flag(!columns_, "--input FILE, whose columns --columns names");
  for (const char* name : {"--start", "--goal"}) require_flag(has(name), name);
  return resolved(scope);
}

Request InputOptions::aircraft() const {
  const detail::Record row = resolved(detail::Scope::flights);
  if (row.fault) throw std::invalid_argument(row.fault->message);
  return row.request;
}

std::string InputOptions::description() const {
  std::string text =
      fmt::format("degrees {}, course {}", conventions_.degrees, conventions_.course);
  if (conventions_.compass) text += ", --compass";
  if (columns_) text += ", --columns " + *columns_;
  for (const auto& [flag, value] : given_) text += fmt::format(", {} {}", flag, value);
  return text;
}

}  // namespace trochoid::cli
