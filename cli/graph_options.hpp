// The options that say how to read a user's graph, and which of its nodes are meant.
#pragma once

#include <hardflow/cli/command.hpp>
#include <hardflow/formats/graph_io.hpp>

namespace hardflow::cli {

/// For a command that reads every graph as simple and undirected.
Options simple_graph_input_options();
Options graph_input_options();
Options capacities_option();

ReadOptions read_options(const Arguments& arguments);
std::optional<Capacities> capacities_of(const Arguments& arguments);
/// Splits "S,T" at the comma for which `is_node` accepts both sides, else at the first.
std::pair<std::string, std::string> split_pair(
    const std::string& text, const std::function<bool(const std::string&)>& is_node);
std::optional<Pair> pair_of(const Arguments& arguments, const NodeNames& names);

}  // namespace hardflow::cli
