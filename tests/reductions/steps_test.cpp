#include <hardflow/generators/random_graphs.hpp>
#include <hardflow/reductions/clique.hpp>
#include <hardflow/reductions/steps.hpp>
#include <hardflow/reductions/three_ov.hpp>
#include <hardflow/solvers/flow/solver.hpp>

#include "support/support.hpp"

namespace hardflow::test {
namespace {

Capacity lemon_flow(const GraphPtr& graph, Pair pair) {
  return make_solver("preflow", std::make_shared<Network>(*graph))->value(pair);
}

}  // namespace

TEST_CASE("every view agrees with itself", "[reductions]") {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Random random = seeded(seed);
    const auto target = static_cast<Target>(seed % 5);
    const OrthogonalVectors sets = random_sets(random, 3, 4);
    const Reduction clique =
        reduce(random_clique_problem(seed == 0 ? 66 : 5, 0.5, CliqueMode::random, seed));
    for (const Reduction& reduction :
         {reduce(sets, target), clique,
          reduce(sets, seed % 2 == 0 ? Target::unit : Target::directed_unit,
                 Thinning{0.3, seed})}) {
      REQUIRE(view_fault(*reduction.graph).empty());
      REQUIRE(view_fault(*shuffle(reduction, seed).graph).empty());
      REQUIRE(view_fault(*split(reduction.graph)).empty());
    }
    const GraphPtr graph = network_of(random_multigraph(random, 7, seed % 2 == 0, 3));
    REQUIRE(view_fault(*expand(graph).graph).empty());
    REQUIRE(
        view_fault(*isolate(network_of(random_multigraph(random, 7, false, 1)), {5, 0}, {6, 2, 3}))
            .empty());
  }
}

TEST_CASE("the gadget's lemma holds on arbitrary graphs", "[reductions]") {
  std::size_t checked = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Random random = seeded(seed);
    Graph graph = random_multigraph(random, 8, false, seed % 2 == 0 ? 1 : 3);
    std::vector<NodeIndex> members{0, 1, 2, 3, 4, 5, 6, 7};
    random.shuffle(members);
    members.resize(2 + random.below(5));
    const auto middle =
        members.begin() + static_cast<std::ptrdiff_t>(1 + random.below(members.size() - 1));
    graph.node_capacities.resize(8, 1);
    for (const NodeIndex member : members) graph.node_capacities[member] = 1;
    const GraphPtr base = network_of(graph);
    const GraphPtr isolated = isolate(base, {members.begin(), middle}, {middle, members.end()});
    for (const NodeIndex member : members)
      graph.node_capacities[member] = 0;  // As good as deleted.
    for (auto x = members.begin(); x != middle; ++x) {
      for (auto y = middle; y != members.end(); ++y) {
        if (base->has_edge(*x, *y)) continue;
        REQUIRE(lemon_flow(isolated, {*x, *y}) ==
                static_cast<Capacity>(members.size()) +
                    brute_force_cut(graph, Capacities::nodes, {*x, *y}));
        ++checked;
      }
    }
  }
  CHECK(checked > 500);
}

TEST_CASE("expansion and splitting keep flow values", "[reductions]") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random = seeded(seed);
    Graph graph = random_multigraph(random, 7, seed % 2 == 0, 4);
    const Pair pair{2, 5};
    const Capacity flow = brute_force_cut(graph, Capacities::nodes, pair);
    const GraphPtr any = network_of(graph);
    REQUIRE(lemon_flow(split(any, pair), {7 + pair.source, pair.sink}) == flow);
    if (!any->has_edge(pair.source, pair.sink))
      REQUIRE(lemon_flow(split(any), {7 + pair.source, pair.sink}) == flow);
    graph.node_capacities[pair.source] = graph.node_capacities[pair.sink] = 1;
    const Expansion expansion = expand(network_of(graph));
    REQUIRE(lemon_flow(expansion.graph, {expansion.first_copy[pair.source],
                                         expansion.first_copy[pair.sink]}) == flow);
  }
}

TEST_CASE("the steps check their conditions", "[reductions]") {
  const GraphPtr graph = network_of({3, false, {{0, 1}}, {1, 2, 1}});
  CHECK(contains(error_of([&] { isolate(graph, {0}, {1}); }), "capacity 1"));
  CHECK(contains(error_of([&] { isolate(graph, {0}, {0}); }), "distinct"));
  CHECK(contains(error_of([&] { isolate(graph, {0}, {}); }), "a source and a sink"));
  CHECK(contains(error_of([&] { isolate(network_of({3, true}), {0}, {1}); }), "undirected"));
  CHECK(contains(error_of([&] { expand(split(graph)); }), "node capacities"));
  CHECK(contains(error_of([&] {
                   expand(network_of({2, false, {}, {INT64_MAX, INT64_MAX}}));
                 }),
                 "limit"));
}

TEST_CASE("the 4-clique reduction has its size, its values and its proofs", "[reductions]") {
  for (std::uint64_t seed = 0; seed < 104; ++seed) {
    CAPTURE(seed);
    const CliqueProblem problem = seed < 64
                                      ? CliqueProblem::from_graph(graph_from_bits(4, seed))
                                      : random_clique_problem(static_cast<NodeIndex>(1 + seed % 12),
                                                              0.65, CliqueMode::random, seed);
    const std::uint64_t h = problem.size();
    const Reduction reduction = reduce(problem);
    REQUIRE(reduction.graph->node_count() == 10 * h);
    REQUIRE(reduction.graph->edge_count() == 10 * h * h + 4 * h + 2 * problem.edges().size());
    const auto solver = make_solver("preflow", std::make_shared<Network>(*reduction.graph));
    for (std::uint64_t pair = 0; pair < h * h; ++pair) {
      const Answer answer = reduction.answer(pair);
      const MaxFlow proof = reduction.prove(pair / h, pair % h);
      REQUIRE(solver->value(answer.pair) == answer.value);
      REQUIRE(proof.value == answer.value);
      REQUIRE(proof_fault(*reduction.graph, proof).empty());
    }
  }
}

TEST_CASE("the 4-clique proofs hold beyond one word of bits", "[reductions]") {
  for (const double density : {0.2, 0.5}) {
    const Reduction reduction = reduce(random_clique_problem(140, density, CliqueMode::random, 1));
    for (std::size_t a = 0; a < 140; a += 9)
      REQUIRE(proof_fault(*reduction.graph, reduction.prove(a, a * 3 % 140)).empty());
  }
}

}  // namespace hardflow::test
