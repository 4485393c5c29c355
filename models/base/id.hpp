#pragma once

/// Typed positions in lists, so that the compiler refuses a node where a link is meant.

#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace survopt {

/// A position in one kind of list. It indexes any vector, but never passes for an id of another kind.
template <class Tag>
/// An id does not know its list, so lookups by id do not check the range.
class Id {
 public:
  constexpr Id() = default;
  template <std::integral Index>
  constexpr explicit Id(Index index) : index_(static_cast<std::int32_t>(index)) {}

  constexpr operator std::size_t() const { return static_cast<std::size_t>(index_); }
  /// False for a default-constructed id, which stands for "none".
  constexpr bool valid() const { return index_ >= 0; }

  friend constexpr auto operator<=>(Id, Id) = default;
  friend constexpr bool operator==(Id, Id) = default;
  template <class Other>
  bool operator==(Id<Other>) const = delete;

 private:
  std::int32_t index_ = -1;
};

/// The length of a list and, where its entries have them, their names.
class Labels {
 public:
  Labels() = default;
  explicit Labels(std::size_t size) : size_(size) {}
  explicit Labels(std::vector<std::string> names)
      : size_(names.size()), names_(std::make_shared<const std::vector<std::string>>(std::move(names))) {}

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  /// The entry's name, or its index as text where the list has no names.
  std::string label(std::size_t index) const { return names_ ? (*names_)[index] : std::to_string(index); }

 private:
  std::size_t size_ = 0;
  std::shared_ptr<const std::vector<std::string>> names_;
};

/// The keys 0, 1, ... of a list: what loops run over and what model families are indexed by. Cheap to copy.
template <class Key = std::size_t>
class Axis : public Labels {
 public:
  using Labels::Labels;
  Axis() = default;
  explicit Axis(std::size_t size) : Labels(size) {}
  /// The same list under another key type.
  explicit Axis(const Labels& labels) : Labels(labels) {}

  struct Iterator {
    std::size_t position;
    Key operator*() const { return static_cast<Key>(position); }
    Iterator& operator++() {
      ++position;
      return *this;
    }
    bool operator==(const Iterator&) const = default;
  };

  Iterator begin() const { return {0}; }
  Iterator end() const { return {size()}; }
};

}  // namespace survopt
