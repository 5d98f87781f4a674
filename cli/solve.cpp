#include <nlohmann/json.hpp>

#include <hardflow/cli/common.hpp>
#include <hardflow/system/output.hpp>
#include <hardflow/validate/detail/all_pairs.hpp>

namespace hardflow::cli {
namespace {

int run_solve(const Arguments& arguments) {
  for (const char* single : {"pair", "cut", "paths"}) arguments.exclude("all-pairs", single);
  const std::string& input = arguments.positional[0];
  const std::string output = arguments.text("output").value_or("-");
  const std::string certificate = arguments.text("certificate").value_or("");
  require_different_files(input, output);
  require_different_files(input, certificate);
  require_different_outputs(output, certificate);
  const std::string solver_name = arguments.text("solver").value_or("auto");
  solver_applies(solver_name, {});  // An unknown name fails before a large file is read.

  GraphFile file = read_graph(input, read_options(arguments));
  // A certificate holds whole numbers, so with one network() refuses any others.
  const ScaledNetwork problem = certificate.empty()
                                    ? file.scaled_network(capacities_of(arguments))
                                    : ScaledNetwork{file.network(capacities_of(arguments)), {}};
  const NetworkPtr& network = problem.network;
  const CapacityScale& scale = problem.scale;
  file.graph = {};
  notes(file.notes);
  detail::OutputFile out(output);
  if (arguments.has("all-pairs")) {
    const detail::AllPairs table(network, file.names, solver_name, certificate, scale);
    if (table.summary) note(volume_text(network->shape(), *table.summary));
    table.write(arguments.has("json"), out.sink());
    out.commit();
    return exit_fine;
  }

  const std::optional<Pair> pair =
      arguments.has("pair") ? pair_of(arguments, file.names) : file.terminals;
  if (!pair)
    detail::fail("{}: the file names no source and sink: pass --pair S,T or --all-pairs", input);
  const auto solver = make_solver(solver_name, network);
  const bool paths = arguments.has("paths");
  const bool cut = arguments.has("cut");
  const MaxFlow flow =
      paths || cut ? solver->solve(*pair) : MaxFlow{*pair, solver->value(*pair), {}, {}};
  if (scale.is_infinite(flow.value)) note("the flow is unbounded: a path has no finite capacity");
  Json json = flow_json(flow, *network, file.names, paths, cut, scale);
  json["capacities"] = network->capacities() == Capacities::nodes ? "nodes" : "edges";
  json["directed"] = network->directed();
  if (!certificate.empty()) {
    const CertificateSummary summary = certify_pairs(*solver, file.names, {*pair}, certificate);
    json["volume"] = volume_json(network->shape(), summary);
    note(volume_text(network->shape(), summary));
  }
  out.write(arguments.has("json")
                ? exact_json_text(json)
                : fmt::format("{}\n{}", scale.text(scale.flow_value(*network, *pair, flow.value)),
                              flow_text(flow, *network, file.names, paths, cut, scale)));
  out.commit();
  return exit_fine;
}

}  // namespace

Commands solve_commands() {
  return {{"solve", "GRAPH [--pair S,T | --all-pairs] [options]",
           "Compute maximum flows in any graph",
           "Directed or not, with node or edge capacities. Under node capacities the terminals are "
           "uncapacitated, and an edge "
           "between them is one unit. Capacities may be decimal or inf, and results are exact.",
           "hardflow solve demo/graph.dimacs --pair 1,2 --cut --paths",
           Options{{"pair", "S,T", "the source and the sink (default: those that the file names)"},
                   {"all-pairs", "", "every pair, as CSV"},
                   {"solver", "NAME", choices(solver_names()) + " (default auto)"},
                   {"cut", "", "print a minimum cut"},
                   {"paths", "", "print the flow as paths"},
                   {"certificate", "FILE", "write a proof for verify"},
                   {"output,o", "FILE", "default stdout"}} +
               capacities_option() + graph_input_options() + report_options(),
           1, 1, run_solve}};
}

}  // namespace hardflow::cli
