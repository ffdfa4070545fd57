#include "harness/files/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

using NameSureness = TermHeading::Sureness;

// Terms that state one thing share a subject.
Term subject_of(Term term) {
  if (is_turn_limit(term)) return Term::radius;
  if (term == Term::course0) return Term::psi0;
  if (term == Term::course1) return Term::psi1;
  return term >= Term::t1 ? Term::time : term;
}

bool is_altitude(Term term) { return term == Term::z0 || term == Term::z1; }

// Whether the columns with our own names leave room for one with a usual name. A file that is whole
// without it reads as if it were not there.
bool is_wanted(Term term, const Terms& own, bool limits_climb) {
  if (is_wind(term)) {
    const bool vector = own.has(Term::wind_x) && own.has(Term::wind_y);
    const bool polar =
        own.has(Term::wind_speed) && (own.has(Term::wind_to) || own.has(Term::wind_from));
    return !vector && !polar && !own.has(term);
  }
  if (is_altitude(term) && own.has(Term::x1) && !limits_climb && !own.has(Term::climb_rate) &&
      !own.has(Term::sink_rate))
    return false;
  for (std::size_t i = 0; i < term_count; ++i) {
    const auto other = static_cast<Term>(i);
    if (own.has(other) && subject_of(other) == subject_of(term)) return false;
  }
  return true;
}

// The unit in a heading that is otherwise not understood, as in "gust (kt)" or "gust_kt".
std::string unit_in(std::string_view heading) {
  if (const std::size_t bracket = heading.find_first_of("(["); bracket != std::string_view::npos)
    return bare_unit(heading.substr(bracket));
  for (std::size_t at = heading.find_first_of("_ "); at != std::string_view::npos;
       at = heading.find_first_of("_ ", at + 1)) {
    // A lone letter is more often a direction or an end, as in gust_s.
    std::string unit = bare_unit(heading.substr(at));
    if (unit.size() > 1 && is_unit(unit)) return unit;
  }
  return "";
}

bool numbers_poses_from_one(const std::vector<std::string>& names) {
  const auto any_is = [&](Term term, Vocabulary vocabulary, std::string_view beginning) {
    return std::any_of(names.begin(), names.end(), [&](const std::string& name) {
      const auto heading = parse_heading(name, vocabulary);
      return heading && heading->term == term && plain_name(name).starts_with(beginning);
    });
  };
  return !(any_is(Term::x0, Vocabulary::problems, "") &&
           any_is(Term::y0, Vocabulary::problems, "")) &&
         any_is(Term::x1, Vocabulary::problems_from_one, "x2");
}

}  // namespace

bool is_known_heading(std::string_view heading, Vocabulary vocabulary) {
  const auto term = parse_heading(heading, vocabulary);
  const std::string name = plain_name(heading);
  return (term && term->sureness != NameSureness::doubtful) || name == "id" || name == "word" ||
         name == "status";
}

ColumnNames ColumnNames::parse(std::string_view text, Vocabulary vocabulary) {
  const auto refuse = [&](std::string_view reason) {
    throw std::invalid_argument(fmt::format("--columns {}: {}", in_quotes(text), reason));
  };
  ColumnNames names;
  for (const std::string& piece : split(text, ",")) {
    const std::size_t equals = piece.find('=');
    const std::string ours(trim(piece.substr(0, equals)));
    const bool known = is_known_heading(ours, vocabulary) ||
                       (vocabulary == Vocabulary::problems &&
                        is_known_heading(ours, Vocabulary::problems_from_one));
    if (!known && !plain_name(ours).empty()) {
      refuse(
          fmt::format("{} is no column of ours; write NAME,NAME,... with _ for one to skip, or "
                      "OURS=THEIRS,...",
                      in_quotes(ours)));
    }
    if (equals == std::string::npos) {
      names.in_order.push_back(ours.empty() ? "_" : ours);
    } else {
      names.renamed.emplace_back(ours, trim(piece.substr(equals + 1)));
    }
  }
  if (!names.in_order.empty() && !names.renamed.empty())
    refuse("either name every column in order, or write each as OURS=THEIRS");
  return names;
}

Columns::Columns(const CsvReader& csv, const ColumnNames& names, Vocabulary vocabulary)
    : csv_(csv), names_(csv.header()), renamed_(names_.size()) {
  // R's row names come before the named columns.
  const std::size_t first = names_.size() - names.in_order.size();
  for (std::size_t i = 0; i < names.in_order.size(); ++i) {
    names_[first + i] = names.in_order[i];
    renamed_[first + i] = true;
  }
  for (const auto& [ours, theirs] : names.renamed) {
    const std::size_t index = column_named(theirs);
    if (renamed_[index]) refuse(index, "--columns names it twice");
    names_[index] = ours;
    renamed_[index] = true;
  }
  if (vocabulary == Vocabulary::problems && numbers_poses_from_one(names_))
    vocabulary = Vocabulary::problems_from_one;
  for (std::size_t i = 0; i < names_.size(); ++i) {
    auto& heading = headings_.emplace_back(parse_heading(names_[i], vocabulary));
    if (!heading || !renamed_[i]) continue;
    // --columns x=lon,y=lat does not make metres of them.
    const auto own = parse_heading(csv.header()[i], vocabulary);
    if ((heading->term == Term::x0 || heading->term == Term::y0) && own &&
        is_lat_or_lon(own->term) && !unit_scale(own->unit, Dimension::length))
      heading = own;
    heading->sureness = NameSureness::own_name;
    if (heading->unit.empty()) heading->unit = unit_in(csv.header()[i]);
  }
  for (std::size_t i = 0; vocabulary == Vocabulary::problems_from_one && i < names_.size(); ++i) {
    if (renamed_[i]) renumber_from_zero(i);
  }
}

// Where a file numbers its poses 1 and 2, psi1 in --columns could be meant either way. It is the
// goal's, as in our own numbering, if the start has that already and the goal does not.
void Columns::renumber_from_zero(std::size_t index) {
  const auto is_stated = [&](Term term) {
    for (std::size_t i = 0; i < headings_.size(); ++i) {
      const auto& other = headings_[i];
      if (i != index && other && other->sureness != NameSureness::doubtful &&
          subject_of(other->term) == subject_of(term))
        return true;
    }
    return false;
  };
  auto& heading = headings_[index];
  const auto ours = parse_heading(names_[index], Vocabulary::problems);
  if (heading && ours && is_stated(heading->term) && !is_stated(ours->term))
    heading->term = ours->term;
}

std::size_t Columns::column_named(std::string_view theirs) const {
  std::optional<std::size_t> found;
  // The exact name first, because r and R may be two columns.
  for (const bool exact : {true, false}) {
    for (std::size_t i = 0; i < csv_.header().size(); ++i) {
      const std::string& name = csv_.header()[i];
      const std::string without_unit = name.substr(0, name.find_first_of("(["));
      if (exact ? name != theirs : plain_name(without_unit) != plain_name(theirs)) continue;
      if (found) refuse_repeat(*found, i);
      found = i;
    }
    if (found) return *found;
  }
  throw std::runtime_error(fmt::format("{}: --columns names {}, which is not there; {}",
                                       csv_.header_place(), in_quotes(theirs),
                                       csv_.found_columns()));
}

std::optional<std::size_t> Columns::find(std::string_view name) const {
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < names_.size(); ++i) {
    if (plain_name(names_[i]) != name) continue;
    if (found && renamed_[*found] == renamed_[i]) refuse_repeat(*found, i);
    if (!found || renamed_[i]) found = i;
  }
  return found;
}

bool Columns::is_familiar(std::size_t index) const {
  constexpr std::array<std::string_view, 17> labels{
      "id",       "#",      "index",      "row",       "case",   "name",
      "label",    "seed",   "word",       "status",    "solver", "bestword",
      "besttime", "lateby", "lowerbound", "certified", "reason"};
  const std::string name = plain_name(names_[index]);
  const auto& heading = headings_[index];
  return renamed_[index] || (index == 0 && name.empty()) ||
         (heading && heading->sureness != NameSureness::doubtful) ||
         std::find(labels.begin(), labels.end(), name) != labels.end();
}

const FurtherTerm* Columns::possible_term(std::size_t index) const {
  if (is_familiar(index)) return nullptr;
  const std::string name = plain_name(names_[index]);
  for (const FurtherTerm& term : further_terms) {
    for (const std::string& hint : split(term.hints, " ")) {
      if (name.find(hint) != std::string::npos) return &term;
    }
  }
  return nullptr;
}

std::vector<NumberColumn> Columns::numbers(const std::vector<std::string>& unit_row,
                                           Conventions conventions, Term last,
                                           bool limits_climb) const {
  std::vector<NumberColumn> columns;
  Terms taken;
  const auto take = [&](const auto& belongs) {
    const Terms before = taken;
    for (std::size_t i = 0; i < headings_.size(); ++i) {
      const auto& heading = headings_[i];
      if (!heading || heading->term > last) continue;
      const Term term = conventions.meaning_of(heading->term);
      if (!belongs(renamed_[i], heading->sureness, term, before)) continue;
      for (const NumberColumn& earlier : columns) {
        if (earlier.term == term) refuse_repeat(earlier.index, i);
      }
      const std::string below = i < unit_row.size() ? bare_unit(unit_row[i]) : "";
      columns.push_back(number_column(i, term, {heading->unit, below}, conventions));
      taken.set(term, 0);
    }
  };
  take([](bool renamed, NameSureness, Term, const Terms&) { return renamed; });
  take([](bool renamed, NameSureness sureness, Term term, const Terms& before) {
    return !renamed && sureness == NameSureness::own_name && !before.has(term);
  });
  take([&](bool, NameSureness sureness, Term term, const Terms& before) {
    return sureness == NameSureness::usual_name && !is_lat_or_lon(term) &&
           is_wanted(term, before, limits_climb);
  });
  take([](bool, NameSureness, Term term, const Terms& before) {
    return is_lat_or_lon(term) && !before.has(term) &&
           !(before.has(Term::x0) && before.has(Term::y0));
  });
  // Doubtful names are ignored, unless that would silently drop an altitude.
  take([](bool, NameSureness sureness, Term term, const Terms& before) {
    return sureness == NameSureness::doubtful && is_altitude(term) && !before.has(term);
  });
  return columns;
}

NumberColumn Columns::number_column(std::size_t index, Term term,
                                    const std::vector<std::string>& units,
                                    Conventions conventions) const {
  const Dimension dimension = dimension_of(term);
  const double assumed = default_scale(dimension, conventions.degrees || is_lat_or_lon(term));
  NumberColumn column{index, term, assumed, conventions};
  bool is_stated = false;
  for (const std::string& written : units) {
    if (!written.empty()) column.unit = written;
    const std::string unit = unqualified(written, term);
    // Only a compass tells true from magnetic.
    if (dimension == Dimension::angle && unit != written) column.conventions.compass = true;
    if (unit.empty()) continue;
    const auto scale = unit_scale(unit, dimension);
    if (!scale) {
      refuse(index, fmt::format("the unit {} is not one of {}", in_quotes(written),
                                known_units(dimension)));
    }
    if (std::exchange(is_stated, true) && column.scale != scale)
      refuse(index, "the line of units below contradicts it");
    column.scale = *scale;
  }
  if (is_lat_or_lon(term)) {
    column.scale /= assumed;
  } else if (assumed != 1 && column.scale != assumed) {
    refuse(index, "its unit contradicts --degrees");
  }
  return column;
}

void Columns::refuse(std::size_t index, std::string_view reason) const {
  throw std::runtime_error(fmt::format("{}, column {}: {}", csv_.header_place(),
                                       in_quotes(csv_.header()[index]), reason));
}

void Columns::refuse_repeat(std::size_t first, std::size_t second) const {
  refuse(second, fmt::format("column {} repeats column {}, {}; remove or rename one", second + 1,
                             first + 1, in_quotes(csv_.header()[first])));
}

}  // namespace trochoid::detail
