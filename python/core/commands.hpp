// The commands of ringstat._core: keywords to a request, and a result to its fields.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "input/choices.hpp"
#include "strings.hpp"

namespace ringstat::python {

namespace nb = nanobind;
using io::Choice;
using OptionalRule = std::optional<Rule>;
using OptionalNetwork = std::optional<Network>;
using OptionalInt = std::optional<int>;

void define_commands(nb::module_& core);

}  // namespace ringstat::python
