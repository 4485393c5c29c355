#pragma once

/// The price list of one link in `capacity`: the cheapest way to buy enough for a load.

#include "survopt/models/plans/capacity.hpp"

namespace survopt::capacity {

/// A capacity that a link can have, what is installed included, and the price of getting it.
struct Level {
  double capacity = 0;
  double price = 0;
};

/// What each capacity costs on one link.
class Tariff {
 public:
  /// The caller promises to ask for no load above `most_load`. The tariff keeps no reference to its arguments.
  Tariff(const Link& link, const Options& options, double most_load);

  bool is_modular() const { return is_modular_; }
  /// Whether anything can be added.
  bool can_grow() const { return ceiling_ > installed_; }
  const std::vector<Module>& menu() const { return menu_; }
  /// The places in the menu of the modules that fit, less those that others replace at no higher price.
  const std::vector<std::size_t>& useful() const { return useful_; }
  double installed() const { return installed_; }
  /// Paid with the first purchase; 0 for a link that is in place.
  double setup() const { return setup_; }
  /// The least price of a unit, set-up aside.
  double unit_price() const { return unit_price_; }
  /// No purchase gives more capacity than this.
  double ceiling() const { return ceiling_; }

  /// The cheapest level that holds the load, or the highest if none does. Past a thousand levels, it may be dearer
  /// than need be by less than one module.
  Level covering(double load) const { return bracket(load).second; }
  /// Whether that level is the cheapest for every load.
  bool is_exact() const { return is_exact_; }
  /// The level below `covering(load)`, and then that covering level. Without modules, the first is what is installed.
  std::pair<Level, Level> bracket(double load) const;
  /// The neighbours of a level; itself where it has none. Without modules they are `step` or a twentieth away.
  Level below(const Level& level, double step) const;
  Level above(const Level& level, double step) const;
  /// What gives the covering level.
  Purchase buy(double load) const;
  double price(const Purchase& purchase) const;

 private:
  /// A sum of modules: an earlier sum, and one module more.
  struct Mix {
    Level level;
    std::size_t earlier = 0;
    std::size_t module = 0;
  };

  /// A listed level, and how many of the best modules come on top of it.
  struct Place {
    std::size_t listed = 0;
    double more = 0;
  };

  void list_levels(bool one_module, double most_load);
  void find_useful_modules();
  std::size_t listed_place(double load) const;
  Place place_of(double load) const;
  Level level_at(const Place& place) const;

  bool is_modular_ = false;
  bool is_exact_ = true;
  std::vector<Module> menu_;
  std::vector<std::size_t> useful_;
  double installed_;
  double limit_;
  double ceiling_;
  double setup_;
  double unit_price_;
  std::vector<Mix> mixes_;
  /// Rising in capacity and price, with the mix behind each.
  std::vector<Level> levels_;
  std::vector<std::size_t> level_mixes_;
  /// The module that continues a list of levels which was cut short.
  std::optional<std::size_t> continued_by_;
};

}  // namespace survopt::capacity
