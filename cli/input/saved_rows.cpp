#include "input/saved_rows.hpp"

#include <cmath>

#include "model/refuse.hpp"

namespace ringstat::cli {

void add_saved_rows(UserTable& table, const Json& document, const std::string& name) {
  for (const Json& result : document["results"]) {
    if (!result.contains("u") || !result.contains("L"))
      refuse("'{}' holds no measurement of u", name);
    const Json& u = result["u"];
    const bool is_interval = u.contains("lower");
    if (!is_interval && !u.contains("error")) refuse("'{}' holds no measurement of u", name);
    const Estimate estimate = is_interval
                                  ? Estimate{(number_of(u["lower"]) + number_of(u.at("upper"))) / 2,
                                             (number_of(u.at("upper")) - number_of(u["lower"])) / 2}
                                  : estimate_of(u);
    if (std::isnan(estimate.value + estimate.error))
      refuse("'{}' has no error for u; it needs at least 2 measured replicas", name);
    table.rows.push_back(
        {fmt::format("'{}'", name),
         {{"L", {number_of(result["L"])}}, {"u", {estimate.value, estimate.error}}}});
  }
}

// A result without counts, such as the solver's, still has g with its errors.
UserTable table_of_g(const Json& document, const std::string& name) {
  UserTable table;
  for (const Json& result : document["results"]) {
    if (!result.contains("g") || !result.contains("L") || result.value("N", 1) != 1)
      refuse("'{}' holds no distribution g for N = 1", name);
    for (const Json& row : result["g"]) {
      const Estimate g = estimate_of(row);
      table.rows.push_back({fmt::format("'{}'", name),
                            {{"L", {number_of(result["L"])}},
                             {"p", {number_of(row.at("p"))}},
                             {"g", {g.value, g.error}}}});
    }
  }
  return table;
}

}  // namespace ringstat::cli
