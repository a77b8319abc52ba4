#include "sample/measurement.hpp"

#include <algorithm>

namespace ringstat {

std::vector<std::string_view> measurement_names() {
  std::vector<std::string_view> names;
  for (const Measurement* measurement : all_measurements()) names.push_back(measurement->name);
  return names;
}

std::string Measure::extent_text() const {
  if (measurement->extent_names.empty()) return std::to_string(extent);
  return std::string(measurement->extent_names[extent]);
}

Measures measures_for(const MeasureRequest& request) {
  Measures measures;
  for (const Measurement* one : all_measurements()) {
    const int extent = one->extent_in != nullptr ? one->extent_in(request)
                                                 : static_cast<int>(request.*one->is_asked_for);
    if (extent != 0) measures.push_back({one, extent});
  }
  return measures;
}

int extent_of(const Measures& measures, std::string_view name) {
  const auto found = std::ranges::find(measures, name, [](Measure one) { return one->name; });
  return found == measures.end() ? 0 : found->extent;
}

Measures common_measures(const Measures& a, const Measures& b) {
  Measures common;
  for (const Measure one : a) {
    const int other = extent_of(b, one->name);
    if (one->extent_names.empty() ? other != 0 : other == one.extent)
      common.push_back({one.measurement, std::min(one.extent, other)});
  }
  return common;
}

void add_measured_fields(const Measurements& measured, Record& fields) {
  for (const Measurement* one : all_measurements()) one->add_fields(measured, fields);
}

Report report_of_measurements(const Simulation& result) {
  Report report;
  for (const Measurement* one : all_measurements()) one->report(result, report);
  return report;
}

}  // namespace ringstat
