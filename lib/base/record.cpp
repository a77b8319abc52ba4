#include "base/record.hpp"

#include <cmath>

namespace ringstat {

Record::Record(double number) {
  if (std::isfinite(number)) value_.emplace<double>(number);
}

Record Record::object() {
  Record empty;
  empty.value_.emplace<Fields>();
  return empty;
}

void Record::add(std::string_view name, Record field) {
  std::get<Fields>(value_).emplace_back(name, std::move(field));
}

Record Record::with(std::string_view name, Record field) && {
  add(name, std::move(field));
  return std::move(*this);
}

Record Record::with(const Estimate& estimate) && {
  return std::move(*this).with("value", estimate.value).with("error", estimate.error);
}

}  // namespace ringstat
