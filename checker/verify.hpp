// The certificate checker. It shares no code with the solvers, and the build keeps it so.
//
// A flow of value v shows that the maximum is at least v, and a cut of value v that it is at most
// v. Each flow is checked in time proportional to its volume, and the cuts together by a matrix
// product, as in the nondeterministic algorithms of Trabelsi's paper. See docs/certificates.md.
#pragma once

#include <map>
#include <string>
#include <vector>

#include <hardflow/model/connectivity_index.hpp>
#include <hardflow/model/graph_view.hpp>

namespace hardflow {

struct VerifyOptions {
  /// Each certified value must lie in [value, value + answer_slack] of its pair's answer.
  const std::vector<Answer>* answers = nullptr;
  Capacity answer_slack = 0;
  /// To confirm, values and separators, against a certificate of the claim "connectivity".
  const ConnectivityIndex* index = nullptr;
};

struct Verdict {
  /// Empty if the certificate is valid; else the first broken condition, with its pair and line.
  std::string rejection;
  std::string claim;
  std::vector<Answer> certified;                ///< The pairs with a flow and a cut of their own.
  std::uint64_t proved_pairs = 0;               ///< Those, and the pairs that follow from them.
  std::map<Capacity, std::uint64_t> histogram;  ///< Of the proved pairs' values.
  std::uint64_t confirmed_answers = 0;
  std::uint64_t total_volume = 0;
  std::uint64_t largest_volume = 0;
  std::uint64_t fans = 0;  ///< In the certificate of an index.

  bool ok() const { return rejection.empty(); }
};

/// Works on any view, so a generated graph need not be stored. "-" is stdin. Throws only if the
/// file cannot be read as a certificate.
Verdict verify_certificate(const GraphView& graph, const NodeNames& names, const std::string& path,
                           const VerifyOptions& options = {});

}  // namespace hardflow
