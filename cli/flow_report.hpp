// A flow, its paths and its cut under the user's node names.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include <hardflow/formats/capacity_scale.hpp>
#include <hardflow/model/flow.hpp>
#include <hardflow/model/network.hpp>

namespace hardflow::cli {

using Json = nlohmann::ordered_json;

/// Names for a line of text, in quotes where they need them.
std::string name_list(const std::vector<std::string>& names);
/// A capacity or flow value in the file's terms, as CapacityScale::text gives it for text. It is a
/// number, or the string "inf". Print JSON that holds one with exact_json_text.
Json amount_json(Capacity amount, const CapacityScale& scale);
/// json_text, with every decimal of amount_json kept, where a double would round.
std::string exact_json_text(const Json& json);

// `flow` is as a solver gave it. An unbounded one has no cut, and one path of infinite capacity.
Json flow_json(const MaxFlow& flow, const GraphView& graph, const NodeNames& names, bool paths,
               bool cut, const CapacityScale& scale = {});
std::string flow_text(const MaxFlow& flow, const GraphView& graph, const NodeNames& names,
                      bool paths, bool cut, const CapacityScale& scale = {});

}  // namespace hardflow::cli
