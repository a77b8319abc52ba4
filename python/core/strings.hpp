// Text between Python and C++. It takes the place of <nanobind/stl/string.h>, which cannot pass a
// file's name unless that is UTF-8.
#pragma once

#include <nanobind/nanobind.h>

#include <string>

namespace nanobind::detail {

template <>
struct type_caster<std::string> {
  NB_TYPE_CASTER(std::string, const_name("str"))

  /// Python holds each byte that is not UTF-8 as a surrogate. Every byte arrives, a NUL included.
  bool from_python(handle text, std::uint32_t /*flags*/, cleanup_list* /*cleanup*/) noexcept {
    const object encoded = steal(PyUnicode_AsEncodedString(text.ptr(), "utf-8", "surrogateescape"));
    if (!encoded.is_valid()) {
      PyErr_Clear();
      return false;
    }
    const auto raw = borrow<bytes>(encoded);
    value.assign(raw.c_str(), raw.size());
    return true;
  }

  /// Whatever is not UTF-8 is replaced, so that the text can be printed.
  static handle from_cpp(const std::string& text, rv_policy /*policy*/,
                         cleanup_list* /*cleanup*/) noexcept {
    return PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace");
  }
};

}  // namespace nanobind::detail
