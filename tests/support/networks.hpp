#pragma once

#include "survopt/drivers/registry/job.hpp"
#include "survopt/models/base/random.hpp"

namespace survopt::test {

/// An instance from the text of a file.
Instance instance_of(const std::string& text, Traffic traffic = Traffic::none);
/// A file of instances/, by its name without the extension.
Instance shipped(const std::string& name, Traffic traffic = Traffic::none);

/// A ring and `chords` more links, which may be parallel. Costs are drawn from `costs`, delays from 1 to 9.
/// On a directed network the ring runs both ways.
Network random_network(Random& random, std::size_t nodes, std::size_t chords,
                       const std::vector<double>& costs = {0, 1, 1, 2, 2.5}, bool directed = false);
/// Demands between random nodes, with volumes drawn from the list.
std::vector<Demand> random_demands(Random& random, const Network& network, std::size_t count,
                                   const std::vector<double>& volumes = {1});

/// The instance with each link changed.
Instance with_links(const Instance& instance, const std::function<void(Link&)>& change);

/// How many seeds a property test tries: `usual`, times SURVOPT_TEST_EFFORT if that is set.
std::uint64_t seed_count(std::uint64_t usual);

/// Every loop-free path, for brute force.
std::vector<Path> all_paths(const Network& network, NodeId from, NodeId to);

/// Runs a job of the standard registry.
Result solve(const std::string& problem, const Instance& instance, const OptionMap& options = {});

/// The message of the InputError that the call throws; empty if it throws none.
std::string input_error(const std::function<void()>& call);

}  // namespace survopt::test
