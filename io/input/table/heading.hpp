// One cell of a header: a name, and what is said of its numbers.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ringstat::io::tables {

struct Unit {
  /// -4 for both "(1e-4)" and "× 10^4". Papers use either for the same thing, and as u, g and
  /// their errors lie below 1, the cells can only be the larger numbers.
  int power_of_ten = 0;
  bool is_percent = false;
  bool is_relative = false;
  bool is_understood = true;  ///< Not so for "(95% CI)" or "(log)".
};

struct Heading {
  std::string text{};
  /// In lower case, without separators: "Std. Error (u)" gives "stderror", and "σ_u" "sigmau".
  /// Signs that change the quantity stay, so that σ² is not σ and √L is not L.
  std::string name{};
  std::vector<std::string> remarks{};  ///< What is in brackets, spelled as names are.
  Unit unit{};
};

[[nodiscard]] Heading parse_heading(std::string_view text);

}  // namespace ringstat::io::tables
