#include "survopt/models/graph/splitting/key_basis.hpp"

#include "survopt/models/base/errors.hpp"

namespace survopt {
namespace {

/// What is left of a sum of ones and minus ones that should be 0.
constexpr double basis_noise = 10 * tolerance_of::cancellation;

}  // namespace

void KeyBasis::start(std::vector<Way> keys, const std::vector<double>& room) {
  keys_ = std::move(keys);
  basics_.assign(room.size(), {});
  inverse_.resize(size() * size());
  slack_at_.resize(size());
  prices_.assign(size(), 0);
  scale_at_ = none;
  for (std::size_t channel = 0; channel < size(); ++channel) {
    basics_[channel] = {.channel = channel, .way = {.flow = room[channel]}};
    slack_at_[channel] = channel;
  }
}

void KeyBasis::minimise_scale(const std::vector<double>& capacities) {
  const auto fill = [&](std::size_t channel) {
    return basics_[channel].way.flow == infinity ? -1 : -basics_[channel].way.flow / capacities[channel];
  };
  std::size_t fullest = 0;
  for (std::size_t channel = 1; channel < size(); ++channel)
    fullest = fill(channel) > fill(fullest) ? channel : fullest;
  if (size() == 0 || fill(fullest) < 0) return;
  const double peak = fill(fullest);
  scale_unit_ = capacities[fullest];
  rates_.assign(size(), 0);
  for (std::size_t channel = 0; channel < size(); ++channel) {
    double& slack = basics_[channel].way.flow;
    if (slack == infinity) continue;
    slack = std::max(0.0, slack + peak * capacities[channel]);
    rates_[channel] = -capacities[channel] / scale_unit_;
  }
  scale_at_ = fullest;
  exchange(fullest, {.way = {.cost = 1, .flow = peak * scale_unit_}});
  update_prices();
}

double KeyBasis::price_of(const Way& way) const {
  double price = way.cost;
  for (const std::uint32_t channel : way.channels) price += prices_[channel];
  return price;
}

void KeyBasis::add_to_rates(std::size_t channel, double sign) {
  if (slack_at_[channel] != none) {
    rates_[slack_at_[channel]] += sign;
    return;
  }
  const std::span<const double> entries = column(channel);
  for (std::size_t place = 0; place < size(); ++place) rates_[place] += sign * entries[place];
}

void KeyBasis::bring_in(std::size_t demand, Way way) {
  rates_.assign(size(), 0);
  for (const std::uint32_t channel : way.channels) add_to_rates(channel, 1);
  for (const std::uint32_t channel : keys_[demand].channels) add_to_rates(channel, -1);
  move({demand, none, std::move(way)});
  // A channel with a negative price had better not be full.
  for (auto lowest = std::ranges::min_element(prices_); *lowest < 0; lowest = std::ranges::min_element(prices_)) {
    const auto channel = static_cast<std::size_t>(lowest - prices_.begin());
    rates_.assign(size(), 0);
    add_to_rates(channel, 1);
    move({.channel = channel});
  }
}

/// Among equal stops, one with a high rate keeps the inverse exact, and some chance keeps the method from cycling.
KeyBasis::Stop KeyBasis::find_stop(std::size_t demand) {
  key_rates_.clear();
  if (demand != none) key_rates_.emplace_back(demand, 1);
  Stop stop;
  double merit = 0;
  const auto consider = [&](double flow, double rate, Stop candidate) {
    if (rate <= basis_noise || flow == infinity) return;
    candidate.step = flow / rate;
    if (candidate.step > stop.step * (1 + tolerance_of::cancellation)) return;
    const double own = rate * (1 + 3 * random_.uniform());
    if (own < merit && candidate.step >= stop.step * (1 - tolerance_of::cancellation)) return;
    stop = candidate;
    merit = own;
  };
  for (std::size_t place = 0; place < size(); ++place) {
    if (place == scale_at_) continue;
    if (std::abs(rates_[place]) <= basis_noise) rates_[place] = 0;
    if (rates_[place] == 0) continue;
    const Basic& basic = basics_[place];
    consider(basic.way.flow, rates_[place], {.place = place});
    if (basic.demand == none) continue;
    auto known = std::ranges::find(key_rates_, basic.demand, &std::pair<std::size_t, double>::first);
    if (known == key_rates_.end()) known = key_rates_.insert(known, {basic.demand, 0});
    known->second -= rates_[place];
  }
  for (const auto& [owner, rate] : key_rates_) consider(keys_[owner].flow, rate, {.demand = owner});
  if (stop.step == infinity) throw InternalError("the routing of split traffic has lost its precision");
  return stop;
}

void KeyBasis::move(Basic entering) {
  Stop stop = find_stop(entering.demand);
  const auto shrink = [&](double& flow, double rate) {
    const double left = flow - stop.step * rate;
    flow = left > tolerance_of::cancellation * flow || flow == infinity ? left : 0;
  };
  for (std::size_t place = 0; place < size(); ++place) shrink(basics_[place].way.flow, rates_[place]);
  for (const auto& [owner, rate] : key_rates_) shrink(keys_[owner].flow, rate);
  entering.way.flow = stop.step;

  if (stop.place == none) {
    const auto heir = std::ranges::find(basics_, stop.demand, &Basic::demand);
    if (heir == basics_.end()) {
      // The whole demand has moved, and no other column refers to its key.
      keys_[stop.demand] = std::move(entering.way);
      return;
    }
    stop.place = static_cast<std::size_t>(heir - basics_.begin());
    swap_key(stop.demand, stop.place);
    rates_[stop.place] = std::ranges::find(key_rates_, stop.demand, &std::pair<std::size_t, double>::first)->second;
  }
  exchange(stop.place, std::move(entering));
  update_prices();
}

/// The way in this place becomes the demand's key, and the key takes its place.
void KeyBasis::swap_key(std::size_t demand, std::size_t place) {
  std::vector<std::size_t> siblings;
  for (std::size_t other = 0; other < size(); ++other) {
    if (basics_[other].demand == demand) siblings.push_back(other);
  }
  for (std::size_t channel = 0; channel < size(); ++channel) {
    if (slack_at_[channel] != none) continue;
    double sum = 0;
    for (const std::size_t sibling : siblings) sum += column(channel)[sibling];
    column(channel)[place] = -sum;
  }
  std::swap(keys_[demand], basics_[place].way);
}

/// The column of a channel whose slack is basic is a unit vector, and is written out only once it leaves.
void KeyBasis::exchange(std::size_t place, Basic entering) {
  if (const std::size_t channel = basics_[place].channel; channel != none) {
    slack_at_[channel] = none;
    std::ranges::fill(column(channel), 0);
    column(channel)[place] = 1;
  }
  if (entering.channel != none) slack_at_[entering.channel] = place;
  for (std::size_t channel = 0; channel < size(); ++channel) {
    if (slack_at_[channel] != none) continue;
    const std::span<double> entries = column(channel);
    const double factor = entries[place] / rates_[place];
    if (factor == 0) continue;
    for (std::size_t other = 0; other < size(); ++other) entries[other] -= factor * rates_[other];
    entries[place] = factor;
  }
  basics_[place] = std::move(entering);
}

void KeyBasis::update_prices() {
  std::ranges::fill(prices_, 0);
  for (std::size_t place = 0; place < size(); ++place) {
    const Basic& basic = basics_[place];
    const double cost = basic.way.cost - (basic.demand != none ? keys_[basic.demand].cost : 0);
    for (std::size_t channel = 0; cost != 0 && channel < size(); ++channel) {
      if (slack_at_[channel] == none) prices_[channel] -= cost * column(channel)[place];
    }
  }
  const double noise = basis_noise * (scale_at_ == none ? 1 : std::ranges::max(prices_));
  for (double& price : prices_) price = std::abs(price) > noise ? price : 0;
}

}  // namespace survopt
