// The legs, the classes, the transitions and the polynomial of a solution.
#include <fmt/format.h>

#include "formula/printer.hpp"
#include "views/solution.hpp"

namespace ringstat::io {
namespace {

// An interval, rounded outward at the second digit of its width. The estimate is its middle, with
// an error that reaches both ends.
struct Bounded {
  explicit Bounded(const Interval& interval) {
    const Rational width = interval.upper - interval.lower;
    const int places =
        width == 0 ? std::numeric_limits<double>::digits10 : second_digit_place(width);
    lower = to_decimal(interval.lower, places, Rounding::down);
    upper = to_decimal(interval.upper, places, Rounding::up);
    estimate.value = nearest_double(middle(interval));
    // The value may be read as a double, or as the decimal that is printed for it.
    const auto [low, high] =
        std::minmax({Rational(estimate.value), parse_decimal(number_text(estimate.value)).value()});
    const Rational error = std::max(interval.upper - low, high - interval.lower);
    if (error > 0)
      estimate.error = nearest_double(rounded(error, second_digit_place(error), Rounding::up));
  }

  std::string lower;
  std::string upper;
  Estimate estimate;
};

Record with_bounds(Record fields, const Interval& interval) {
  const Bounded bounded(interval);
  return std::move(fields)
      .with(bounded.estimate)
      .with("lower", bounded.lower)
      .with("upper", bounded.upper);
}

using NamedIntervals = std::vector<std::pair<const char*, std::optional<Interval>>>;

std::array<std::pair<const char*, NamedIntervals>, 2> groups_of(const SolvedSites& sites) {
  return {{{"legs", {{"AD", sites.AD}, {"CD", sites.CD}, {"DA", sites.DA}, {"BA", sites.BA}}},
           {"densities", {{"A", sites.A}, {"B", sites.B}, {"C", sites.C}, {"D", sites.D}}}}};
}

double equal_weight(const std::vector<SolvedClass>& classes) {
  return 1 / static_cast<double>(classes.size());
}

}  // namespace

void add_classes(Record& fields, const Solution& result) {
  if (result.sites) {
    for (const auto& [key, intervals] : groups_of(*result.sites)) {
      Record group = Record::object();
      for (const auto& [name, interval] : intervals)
        group.add(name, interval ? with_bounds(Record::object(), *interval) : Record());
      fields.add(key, std::move(group));
    }
  }
  if (result.classes) {
    fields.add("classes", list_of(*result.classes, [&](const SolvedClass& one) {
                 return with_bounds(record("word", one.word).with("p", one.p), one.weight)
                     .with("mean_field", equal_weight(*result.classes));
               }));
  }
  if (result.transitions) {
    fields.add("transitions", list_of(*result.transitions, [](const SolvedTransition& step) {
                 return with_bounds(record("from", step.from).with("to", step.to), step.probability)
                     .with("joint", with_bounds(Record::object(), step.joint));
               }));
  }
  if (const auto& found = result.identified) {
    const std::vector<Rational> exact(found->polynomial.begin(), found->polynomial.end());
    fields.add("identified", record("polynomial", exact.empty() ? Record() : Record(exact))
                                 .with("degree", found->degree)
                                 .with("height", Rational(found->height)));
  }
}

Table class_rows(const Solution& result) {
  Table rows;
  const auto add = [&](const char* quantity, const std::string& index, const Interval& interval,
                       const std::string& mean_field) {
    const Bounded bounded(interval);
    rows.push_back(cells(result.L, quantity, index, bounded.estimate.value, bounded.estimate.error,
                         bounded.lower, bounded.upper, mean_field));
  };
  add("u", "", result.u, "");
  for (std::size_t p = 1; p < result.g.size(); ++p)
    add("g", cell(p), result.g[p], result.f.empty() ? "" : cell(to_double(result.f[p])));
  if (result.sites) {
    for (const auto& [key, intervals] : groups_of(*result.sites)) {
      for (const auto& [name, interval] : intervals) {
        if (interval) add(key, name, *interval, "");
      }
    }
  }
  for (const SolvedClass& one : result.classes.value_or(std::vector<SolvedClass>()))
    add("classes", one.word, one.weight, cell(equal_weight(*result.classes)));
  for (const auto& [from, to, chance, joint] :
       result.transitions.value_or(std::vector<SolvedTransition>())) {
    add("transitions", fmt::format("{} to {}", from, to), chance, "");
    add("joint", fmt::format("{} to {}", from, to), joint, "");
  }
  for (std::size_t k = 0; result.identified && k < result.identified->polynomial.size(); ++k)
    rows.push_back(cells(result.L, "conjectured_polynomial", k,
                         Rational(result.identified->polynomial[k]), "", "", "", ""));
  return rows;
}

void write_classes(const Solution& result, Output& out) {
  const auto ends = [](const Interval& interval) {
    const Bounded bounded(interval);
    return fmt::format("[{}, {}]", bounded.lower, bounded.upper);
  };
  if (result.sites) {
    Table table = {{"", "proven"}};
    for (const auto& [key, intervals] : groups_of(*result.sites)) {
      for (const auto& [name, interval] : intervals) {
        if (interval)
          table.push_back(
              {(name[1] == '\0' ? "density of " : "weight of leg ") + cell(name), ends(*interval)});
      }
    }
    out.write("\n");
    write_aligned(table, out, 2);
  }
  if (result.classes) {
    Table table = {{"word", "p", "weight (proven)", "over the mean field's"}};
    for (const auto& [word, p, weight] : *result.classes)
      table.push_back(cells(
          word, p, ends(weight),
          fmt::format("{:.3f}", Bounded(weight).estimate.value / equal_weight(*result.classes))));
    out.write("\n");
    write_aligned(table, out, 3);
  }
  if (result.transitions) {
    Table table = {{"from", "to", "chance of the next p (proven)", "chance of both (proven)"}};
    for (const auto& [from, to, chance, joint] : *result.transitions)
      table.push_back(cells(from, to, ends(chance), ends(joint)));
    out.write("\n");
    write_aligned(table, out, 4);
  }
  if (!result.identified) return;
  const auto& [polynomial, degree, height] = *result.identified;
  if (polynomial.empty() && height == 0) {
    out.write("\n  The interval is too wide to look for a polynomial.\n");
  } else if (polynomial.empty()) {
    out.print(
        "\n  u is a root of no polynomial of degree up to {} with whole coefficients up to {} "
        "(proven).\n",
        degree, to_text(height));
  } else {
    out.print("\n  u is a root of {} ({}).\n", polynomial_text(Polynomial(polynomial), 'u'),
              result.u.lower == result.u.upper ? "exact" : "a conjecture");
  }
}

Panel classes_beside_mean_field(const Solution& result) {
  const std::vector<SolvedClass>& classes = result.classes.value();
  Panel panel{fmt::format("L = {}", result.L),
              "class, in the paper's order",
              "weight over the mean field's",
              {"set yrange [0:*]"}};
  panel.curves.push_back(
      {"mean field", Style::dashes, {{1, 1}, {static_cast<double>(classes.size()), 1}}, 6});
  for (int p = 1; p <= result.L / 2; ++p)
    panel.curves.push_back({fmt::format("p = {}", p), Style::errors, {}, p - 1});
  for (std::size_t i = 0; i < classes.size(); ++i) {
    const auto [value, error] = Bounded(classes[i].weight).estimate;
    panel.curves[classes[i].p].points.push_back(
        {static_cast<double>(i + 1), value / equal_weight(classes), error / equal_weight(classes)});
  }
  return panel;
}

}  // namespace ringstat::io
