// A result as named fields: what JSON is written from, and what Python is given.
#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <ringstat/basics.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace ringstat {

class Record {
 public:
  using List = std::vector<Record>;
  using Fields = std::vector<std::pair<std::string, Record>>;

  /// A long list whose items are made only as they are written. `stream_of` makes one.
  struct Stream {
    std::size_t size = 0;
    std::function<Record(std::size_t)> item{};
  };

  using Value = std::variant<std::monostate, bool, std::int64_t, std::uint64_t, double, Rational,
                             std::string, List, Fields, Stream>;

  /// Null, which also stands for a double that is not finite.
  Record() = default;
  Record(double number);
  Record(const Rational& exact) : value_(exact) {}
  Record(std::string text) : value_(std::move(text)) {}
  Record(std::string_view text) : value_(std::string(text)) {}
  Record(const char* text) : value_(std::string(text)) {}
  Record(List list) : value_(std::move(list)) {}
  Record(Stream stream) : value_(std::move(stream)) {}
  Record(const Estimate& estimate) : Record(object().with(estimate)) {}

  template <std::integral Whole>
  Record(Whole number) {
    if constexpr (std::same_as<Whole, bool>) {
      value_.emplace<bool>(number);
    } else {
      value_.emplace<std::conditional_t<std::signed_integral<Whole>, std::int64_t, std::uint64_t>>(
          number);
    }
  }

  template <class T>
  Record(const std::optional<T>& maybe) : Record(maybe ? Record(*maybe) : Record()) {}

  template <class T>
  Record(const std::vector<T>& items) : value_(List(items.begin(), items.end())) {}

  [[nodiscard]] static Record object();

  /// These append to an object.
  void add(std::string_view name, Record field);
  [[nodiscard]] Record with(std::string_view name, Record field) &&;
  [[nodiscard]] Record with(const Estimate& estimate) &&;  ///< As `value` and `error`.

  [[nodiscard]] const Value& value() const { return value_; }

 private:
  Value value_;
};

/// An object that starts with this field.
[[nodiscard]] inline Record record(std::string_view name, Record field) {
  return Record::object().with(name, std::move(field));
}

template <class Items, class Make>
[[nodiscard]] Record list_of(const Items& items, const Make& make) {
  Record::List list;
  list.reserve(items.size());
  for (const auto& item : items) list.push_back(make(item));
  return list;
}

/// It keeps the items, which take far less memory than their records would.
template <class Item, class Make>
[[nodiscard]] Record stream_of(std::vector<Item> items, Make make) {
  const auto kept = std::make_shared<const std::vector<Item>>(std::move(items));
  return Record::Stream{kept->size(), [kept, make](std::size_t i) { return make((*kept)[i]); }};
}

/// Each with its number under `key`, from `first` on.
[[nodiscard]] inline Record indexed_estimates(const std::vector<Estimate>& estimates,
                                              const char* key, int first) {
  return list_of(estimates,
                 [&](const Estimate& estimate) { return record(key, first++).with(estimate); });
}

}  // namespace ringstat
