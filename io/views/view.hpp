// What a view is made with. Each kind of result has a file here, with these overloads:
//   record_of    its fields, for JSON and Python
//   write_text   for people
//   csv_of       a header, and rows
//   plot_of      where it can be drawn
#pragma once

#include "base/record.hpp"
#include "figures/plot.hpp"
#include "output/output.hpp"
#include "output/table.hpp"
