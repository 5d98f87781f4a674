#include <hardflow/model/detail/fail.hpp>
#include <hardflow/model/detail/text.hpp>
#include <hardflow/model/graph.hpp>

namespace hardflow {

NodeNames::NodeNames(std::vector<std::string> names)
    : count_(detail::checked_node_count(names.size(), "the graph")) {
  NodeIndex in_order = 0;
  while (in_order < count_ && names[in_order] == std::to_string(in_order + 1)) ++in_order;
  if (in_order == count_) return;
  index_.reserve(count_);
  for (NodeIndex node = 0; node < count_; ++node) {
    if (!index_.emplace(names[node], node).second) {
      detail::fail("two nodes are named {}", detail::quote(names[node]));
    }
  }
  names_ = std::move(names);
}

std::string NodeNames::name(NodeIndex node) const {
  return numbered() ? std::to_string(node + 1) : names_.at(node);
}

std::vector<std::string> NodeNames::names(const std::vector<NodeIndex>& nodes) const {
  std::vector<std::string> result;
  result.reserve(nodes.size());
  for (const NodeIndex node : nodes) result.push_back(name(node));
  return result;
}

std::optional<NodeIndex> NodeNames::find(std::string_view name) const {
  if (numbered()) {
    const auto number = detail::parse_unsigned(name);
    if (!number || *number == 0 || *number > count_) return std::nullopt;
    return static_cast<NodeIndex>(*number - 1);
  }
  const auto found = index_.find(std::string(name));
  if (found == index_.end()) return std::nullopt;
  return found->second;
}

NodeIndex NodeNames::at(std::string_view name) const {
  if (const auto node = find(name)) return *node;
  detail::fail("the graph has no node {}{}", detail::quote(name),
               numbered() && count_ > 0 ? fmt::format(" (its nodes are 1..{})", count_) : "");
}

}  // namespace hardflow
