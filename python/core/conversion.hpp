// Numbers, fields and tallies, between C++ and Python.
#pragma once

#include <nanobind/nanobind.h>

#include <ringstat/read.hpp>
#include <string>

#include "base/record.hpp"

namespace ringstat::python {

/// An exact number is the tuple of its numerator and denominator.
[[nodiscard]] nanobind::object to_python(const Rational& exact);
[[nodiscard]] Rational exact_from(nanobind::handle top, nanobind::handle bottom);

[[nodiscard]] nanobind::object to_python(const Record& record);

/// A result that is in Python's hands, as if it had been saved under this name.
[[nodiscard]] Source source_from(const std::string& name, nanobind::handle fields,
                                 const SharedTallies& tallies);

/// For pickling.
[[nodiscard]] std::string encoded(const Tallies& tallies);
[[nodiscard]] SharedTallies decoded(std::string_view bytes);

}  // namespace ringstat::python
