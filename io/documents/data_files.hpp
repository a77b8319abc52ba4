// The tables in data/.
#pragma once

#include <string_view>
#include <vector>

#include "documents/steps.hpp"

namespace ringstat::io {

struct DataFile {
  std::string_view name;
  std::string_view contents;
  Step step;
  std::string_view cost;  ///< On two cores with AVX-512.
  bool is_costly = false;
};

[[nodiscard]] std::vector<DataFile> data_files();

}  // namespace ringstat::io
