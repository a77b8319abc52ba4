#include "notation/source_text.hpp"

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>
#include <optional>

#include "formula/syntax.hpp"
#include "model/refuse.hpp"

namespace ringstat {
namespace {

constexpr std::u32string_view kSuperscripts = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱᵏᴸᵖ";
constexpr std::string_view kSuperscriptMeanings = "0123456789+-()nikLp";

struct Spelling {
  std::u32string_view typed;  // Any one of these.
  std::string_view ascii;
};

constexpr std::array<Spelling, 15> kSpellings = {{
    {U"−–—‐‑", "-"},
    {U"×·⋅∙∗", "*"},
    {U"÷⁄∕", "/"},
    {U"≤⩽≦", "<="},
    {U"≥⩾≧", ">="},
    {U"≠", "!="},
    {U"\u27E8\u2329\u3008", " E["},
    {U"\u27E9\u232A\u3009", "]"},
    {U"⌊", " floor("},
    {U"⌈", " ceil("},
    {U"⌋⌉", ")"},
    {U"ˆ", "^"},
    {U"ℎ", "h"},
    {U"\t\r\n\u00A0\u2002\u2003\u2009\u200A\u202F", " "},
    {U"\uFEFF\u200B\u2061\u2062", ""},
}};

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
  const auto is_superscript = [&](std::size_t i) {
    return i < typed_.size() && kSuperscripts.find(typed_[i]) != std::u32string_view::npos;
  };
  for (std::size_t i = 0; i < typed_.size(); ++i) {
    if (is_superscript(i)) {
      if (i == 0 || !is_superscript(i - 1)) ascii_ += "^(";
      ascii_ += kSuperscriptMeanings[kSuperscripts.find(typed_[i])];
      if (!is_superscript(i + 1)) ascii_ += ')';
    } else if (const auto plain = ascii_for(typed_[i])) {
      ascii_ += *plain;
    } else {
      refuse_at_character(i, fmt::format("the character U+{:04X} has no meaning in a formula",
                                         static_cast<std::uint32_t>(typed_[i])));
    }
    origins_.resize(ascii_.size(), i);
  }
}

void SourceText::refuse_at(std::size_t offset, std::string_view message) const {
  refuse_at_character(offset < origins_.size() ? origins_[offset] : typed_.size(), message);
}

void SourceText::refuse_at_character(std::size_t index, std::string_view message) const {
  constexpr std::size_t kContext = 60;
  const std::size_t first = index - std::min(index, kContext);
  std::u32string shown = typed_.substr(first, 2 * kContext);
  std::ranges::replace_if(
      shown, [](char32_t c) { return c < ' ' || (c >= 0x7F && c < 0xA0); }, U' ');
  const std::string_view before = first > 0 ? "..." : "";
  refuse("{}\n  {}{}{}\n  {:>{}}", message, before, boost::locale::conv::utf_to_utf<char>(shown),
         first + shown.size() < typed_.size() ? "..." : "", '^', before.size() + index - first + 1);
}

}  // namespace ringstat
