// Classes, written as they are listed, in constant memory.
#pragma once

#include "output/document.hpp"

namespace ringstat::io {

void write_classes(const ClassList& list, Document& document);

}  // namespace ringstat::io
