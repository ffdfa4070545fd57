#include "harness/files/headings.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <span>
#include <vector>

#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

using Sureness = TermHeading::Sureness;

struct Meaning {
  Term term;
  Sureness sureness;
  bool is_nautical = false;
};

using Dictionary = std::map<std::string, Meaning>;

struct UsualNames {
  Term term;
  std::string_view names;
};

// Left out on purpose: wind_dir, which may be to or from, and wind_east, since x may point north.
constexpr std::array usual_names{
    UsualNames{Term::wind_x, "wx vwx windu windvx"},
    UsualNames{Term::wind_y, "wy vwy windv windvy"},
    UsualNames{Term::wind_speed, "vw vwind windmagnitude"},
    UsualNames{Term::airspeed, "v va vair tas speed velocity desiredspeed"},
    UsualNames{Term::radius,
               "r rho rmin minr minradius radiusmin turnradius turningradius "
               "minturnradius minturningradius"},
    UsualNames{Term::curvature, "k kappa kmax maxk kappamax maxkappa maxcurvature curvaturemax"},
    UsualNames{Term::turn_rate, "omega omegamax maxomega maxturnrate turnratemax maxyawrate"},
    UsualNames{Term::bank_angle, "bank maxbank bankmax maxbankangle maxroll"},
    UsualNames{Term::time, "duration totaltime flighttime"},
    UsualNames{Term::length, "length l len pathlength"},
    UsualNames{Term::ground_length, "groundlength"},
};

constexpr std::array usual_names_of_points{
    UsualNames{Term::x0, "easting east"},
    UsualNames{Term::y0, "northing north"},
    UsualNames{Term::lat, "lat latitude"},
    UsualNames{Term::lon, "lon lng long longitude"},
};

void add_usual_names(Dictionary& dictionary, std::span<const UsualNames> lists) {
  for (const auto& [term, names] : lists) {
    for (const std::string& name : split(names, " "))
      dictionary[name] = {term, Sureness::usual_name};
  }
}

struct Coordinate {
  Term of_start;
  Term of_goal;
  /// The first is our own.
  std::string_view names;
};

constexpr std::array coordinates{
    Coordinate{Term::x0, Term::x1, "x"},
    Coordinate{Term::y0, Term::y1, "y"},
    Coordinate{Term::z0, Term::z1, "z alt altitude"},
    Coordinate{Term::psi0, Term::psi1, "psi th theta θ yaw heading hdg"},
    Coordinate{Term::course0, Term::course1, "course track"},
};

void add_pose_names(Dictionary& dictionary, Term term, std::string_view names,
                    std::string_view number, std::string_view ends) {
  for (const std::string& name : split(names, " ")) {
    dictionary.insert({name + std::string(number), {term, Sureness::usual_name}});
    for (const std::string& end : split(ends, " ")) {
      for (const std::string& joined : {end + name, name + end})
        dictionary.insert({joined, {term, Sureness::usual_name}});
    }
  }
}

Dictionary problem_dictionary(bool from_one) {
  Dictionary dictionary;
  for (const auto& [of_start, of_goal, names] : coordinates) {
    add_pose_names(dictionary, of_start, names, from_one ? "1" : "0",
                   "start begin initial init from s i");
    add_pose_names(dictionary, of_goal, names, from_one ? "2" : "1",
                   "goal end final target to g f e");
  }
  for (std::size_t i = 0; i <= static_cast<std::size_t>(Term::time); ++i) {
    const auto term = static_cast<Term>(i);
    if (is_lat_or_lon(term)) continue;
    const std::string name = plain_name(name_of(term));
    if (!from_one || !dictionary.contains(name)) dictionary[name] = {term, Sureness::own_name};
  }
  add_usual_names(dictionary, usual_names);
  return dictionary;
}

bool is_among(const std::string& word, std::string_view words) {
  const std::vector<std::string> list = split(words, " ");
  return std::ranges::find(list, word) != list.end();
}

// Left out on purpose: south and west, which would change the sign, and magnetic.
std::string_view qualifiers_of(Term term) {
  if (term == Term::lat) return "decimal dec dd dms ddm wgs84 wgs 84 north n";
  if (term == Term::lon) return "decimal dec dd dms ddm wgs84 wgs 84 east e";
  if (term == Term::z0 || term == Term::z1)
    return "agl msl amsl asl hae wgs84 wgs 84 above mean sea ground level home rel relative";
  const bool is_direction = dimension_of(term) == Dimension::angle && term != Term::bank_angle;
  return is_direction ? "true t" : "";
}

Dictionary point_dictionary() {
  Dictionary dictionary;
  for (const Coordinate& coordinate : coordinates) {
    Sureness sureness = Sureness::own_name;
    for (const std::string& name : split(coordinate.names, " ")) {
      const bool is_nautical = is_among(name, "heading hdg yaw course track");
      dictionary[name] = {coordinate.of_start, sureness, is_nautical};
      sureness = Sureness::usual_name;
    }
  }
  add_usual_names(dictionary, usual_names_of_points);
  return dictionary;
}

Dictionary waypoint_dictionary() {
  Dictionary dictionary = point_dictionary();
  std::erase_if(dictionary, [](const auto& entry) {
    const Term term = entry.second.term;
    return term != Term::x0 && term != Term::y0 && term != Term::psi0;
  });
  dictionary["t"] = {Term::time, Sureness::own_name};
  for (const char* name : {"time", "seconds", "timestamp"})
    dictionary[name] = {Term::time, Sureness::usual_name};
  return dictionary;
}

const Dictionary& dictionary_of(Vocabulary vocabulary) {
  static const std::array dictionaries{problem_dictionary(false), problem_dictionary(true),
                                       point_dictionary(), waypoint_dictionary()};
  return dictionaries.at(static_cast<std::size_t>(vocabulary));
}

}  // namespace

std::string plain_name(std::string_view heading) {
  std::string name = to_lower(heading);
  std::erase_if(name,
                [](char c) { return c == ' ' || c == '_' || c == '-' || c == '.' || c == '\n'; });
  return replace_all(replace_all(name, "ψ", "psi"), "\u00a0", "");
}

std::string bare_unit(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" _./,:-(["), text.size()));
  text = text.substr(0, text.find_last_not_of(" _.)]") + 1);
  if (to_lower(text).starts_with("in ") || to_lower(text).starts_with("in_")) text.remove_prefix(3);
  // R turns m/s into m.s.
  return replace_all(text, ".", "/");
}

std::optional<TermHeading> parse_heading(std::string_view heading, Vocabulary vocabulary) {
  constexpr std::size_t longest_name = 22;
  const Dictionary& dictionary = dictionary_of(vocabulary);
  // The longest beginning that names a term. The rest can only be a unit.
  for (std::size_t size = std::min(heading.size(), longest_name); size > 0; --size) {
    const auto found = dictionary.find(plain_name(heading.substr(0, size)));
    if (found == dictionary.end()) continue;
    const auto [term, sureness, is_nautical] = found->second;
    const std::string_view rest = trim(heading.substr(size));
    const std::string unit = bare_unit(rest);
    const bool bracketed = rest.starts_with('(') || rest.starts_with('[');
    // Short names begin many words, so their unit must stand apart.
    const bool short_name = sureness == Sureness::usual_name || vocabulary >= Vocabulary::points;
    if (short_name && !unit.empty() && is_letter(rest[0]) && is_letter(heading[size - 1])) continue;
    const std::string size_of_unit = unqualified(unit, term);
    // Alone and without brackets, a qualifier makes another name: alt_agl may stand beside alt.
    if (unit.empty() || bracketed || unit_scale(size_of_unit, dimension_of(term)) ||
        (is_lat_or_lon(term) && size_of_unit.empty()))
      return TermHeading{term, unit, sureness, is_nautical};
    if (sureness == Sureness::own_name) return TermHeading{term, unit, Sureness::doubtful};
  }
  return std::nullopt;
}

std::optional<Term> geographic_part(std::string_view heading) {
  for (const std::string& piece : split(to_lower(heading), " _-.([0123456789")) {
    if (piece.ends_with("lat") || piece.ends_with("latitude")) return Term::lat;
    for (const char* name : {"lon", "lng", "long", "longitude"}) {
      if (piece.ends_with(name) && piece != "along") return Term::lon;
    }
  }
  return std::nullopt;
}

std::string unqualified(std::string_view unit, Term term) {
  std::string kept;
  bool any_left_out = false;
  for (const std::string& word : split(replace_all(to_lower(unit), "°", "° "), " _,-")) {
    if (word.empty()) continue;
    if (is_among(word, qualifiers_of(term))) {
      any_left_out = true;
    } else {
      kept += (kept.empty() ? "" : " ") + word;
    }
  }
  return any_left_out ? kept : std::string(unit);
}

}  // namespace trochoid::detail
