// Certificates as strings.
#pragma once

#include <hardflow/checker/detail/checks.hpp>

namespace hardflow::test {

inline std::string header_for(const GraphView& graph, detail::Claim claim, std::size_t records,
                              bool in_steps = false) {
  detail::CertificateHeader header = detail::describe_graph(graph, NodeNames(graph.node_count()));
  header.claim = claim;
  header.records = records;
  header.in_steps = in_steps;
  return detail::header_text(header);
}

inline Verdict verify_text(const GraphView& graph, const std::string& text,
                           const VerifyOptions& options = {}) {
  detail::LineReader in("input", text);
  detail::CertificateReader reader(in);
  return detail::verify_records(graph, NodeNames(graph.node_count()), reader, options);
}

}  // namespace hardflow::test
