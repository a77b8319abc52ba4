#include "notation/source_text.hpp"

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>
#include <optional>

#include "base/refuse.hpp"
#include "formula/syntax.hpp"

namespace ringstat {
namespace {

constexpr std::u32string_view kSuperscripts = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱᵏᴸᵖ";
constexpr std::string_view kSuperscriptMeanings = "0123456789+-()nikLp";

struct Spelling {
  std::u32string_view typed;  // Any one of these.
  std::string_view ascii;
};

constexpr std::array<Spelling, 21> kSpellings = {{
    {U"−–—‐‑", "-"},
    {U"×·⋅∙∗", "*"},
    {U"÷⁄∕", "/"},
    {U"≤⩽≦", "\\le "},
    {U"≥⩾≧", "\\ge "},
    {U"≠", "\\ne "},
    {U"≡", "\\equiv "},
    {U"≢", "\\nequiv "},
    {U"\u27E8\u2329\u3008", "\\langle "},
    {U"\u27E9\u232A\u3009", "\\rangle "},
    {U"⌊", "\\lfloor "},
    {U"⌋", "\\rfloor "},
    {U"⌈", "\\lceil "},
    {U"⌉", "\\rceil "},
    {U"σ𝜎", "\\sigma "},
    {U"ˆ", "^"},
    {U"ℎ", "h"},
    {U"\u2062", "\\invisibletimes "},
    {U"\r\n", "\n"},
    {U"\t\u00A0\u2002\u2003\u2009\u200A\u202F\u2061", " "},
    {U"\uFEFF\u200B", ""},
}};

constexpr std::array<std::string_view, 6> kSignsOfLatex = {"\\", "$", "&=", "^{", "_{", "⟩_"};

std::optional<std::string> ascii_for(char32_t typed) {
  constexpr char32_t kItalicA = U'\U0001D434';  // The small letters follow the capitals.
  if (typed >= ' ' && typed <= '~') return std::string(1, static_cast<char>(typed));
  if (typed >= kItalicA && typed < kItalicA + 52) {
    const char32_t index = typed - kItalicA;
    return std::string(1, static_cast<char>(index < 26 ? 'A' + index : 'a' + index - 26));
  }
  for (const Spelling& spelling : kSpellings) {
    if (spelling.typed.find(typed) != std::u32string_view::npos) return std::string(spelling.ascii);
  }
  return {};
}

}  // namespace

SourceText::SourceText(std::string_view utf8) {
  if (utf8.size() > kLongestFormula) {
    refuse("the formula is too long (the limit is {} bytes)", kLongestFormula);
  }
  try {
    typed_ = boost::locale::conv::utf_to_utf<char32_t>(utf8.data(), utf8.data() + utf8.size(),
                                                       boost::locale::conv::stop);
  } catch (const boost::locale::conv::conversion_error&) {
    refuse("the formula is not valid UTF-8");
  }
  is_latex_ = std::ranges::any_of(kSignsOfLatex, [&](std::string_view sign) {
    return utf8.find(sign) != std::string_view::npos;
  });
  const auto is_superscript = [&](std::size_t i) {
    return i < typed_.size() && kSuperscripts.find(typed_[i]) != std::u32string_view::npos;
  };
  for (std::size_t i = 0; i < typed_.size(); ++i) {
    if (is_superscript(i)) {
      if (i == 0 || !is_superscript(i - 1)) ascii_ += "^{";
      ascii_ += kSuperscriptMeanings[kSuperscripts.find(typed_[i])];
      if (!is_superscript(i + 1)) ascii_ += '}';
    } else if (const auto plain = ascii_for(typed_[i])) {
      ascii_ += *plain;
    } else {
      refuse_at(i, fmt::format("the character U+{:04X} has no meaning in a formula",
                               static_cast<std::uint32_t>(typed_[i])));
    }
    places_.resize(ascii_.size(), i);
  }
}

std::size_t SourceText::place_of(std::size_t ascii_offset) const {
  return ascii_offset < places_.size() ? places_[ascii_offset] : typed_.size();
}

char32_t SourceText::typed_at(std::size_t place) const {
  return place < typed_.size() ? typed_[place] : 0;
}

std::string SourceText::pointing_at(std::size_t place, std::string_view message) const {
  constexpr std::size_t kContext = 60;
  const std::size_t first = place - std::min(place, kContext);
  std::u32string shown = typed_.substr(first, 2 * kContext);
  std::ranges::replace_if(
      shown, [](char32_t c) { return c < ' ' || (c >= 0x7F && c < 0xA0); }, U' ');
  const std::string_view before = first > 0 ? "..." : "";
  return fmt::format(
      "{}\n  {}{}{}\n  {:>{}}", message, before, boost::locale::conv::utf_to_utf<char>(shown),
      first + shown.size() < typed_.size() ? "..." : "", '^', before.size() + place - first + 1);
}

void SourceText::refuse_at(std::size_t place, std::string_view message) const {
  throw InputError(pointing_at(place, message));
}

}  // namespace ringstat
