// A flow, its paths and its cut under the user's node names.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include <hardflow/model/flow.hpp>
#include <hardflow/model/network.hpp>

namespace hardflow::cli {

using Json = nlohmann::ordered_json;

/// Names for a line of text, in quotes where they need them.
std::string name_list(const std::vector<std::string>& names);
Json flow_json(const MaxFlow& flow, const GraphView& graph, const NodeNames& names, bool paths,
               bool cut);
std::string flow_text(const MaxFlow& flow, const GraphView& graph, const NodeNames& names,
                      bool paths, bool cut);

}  // namespace hardflow::cli
