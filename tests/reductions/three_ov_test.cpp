#include <set>

#include <hardflow/generators/random_vectors.hpp>
#include <hardflow/reductions/sat.hpp>
#include <hardflow/reductions/steps.hpp>
#include <hardflow/reductions/three_ov.hpp>
#include <hardflow/solvers/flow/solver.hpp>

#include "support/support.hpp"

namespace hardflow::test {
namespace {

constexpr std::array<Target, 5> all_targets{Target::unit, Target::weighted, Target::scaled,
                                            Target::directed, Target::directed_unit};

/// Compares the formula, the prediction, LEMON, the way back and the construction's own proof.
std::string value_fault(const OrthogonalVectors& sets, Target target, const Reduction& reduction) {
  const auto solver = make_solver("preflow", std::make_shared<Network>(*reduction.graph));
  const auto nd = static_cast<Capacity>(sets.b.rows() * sets.dimension());
  const auto q = static_cast<Capacity>(sets.a.rows() + sets.c.rows());
  if (reduction.answer_slack != (target == Target::scaled ? q - 2 : 0)) return "wrong slack";
  for (std::size_t a = 0; a < sets.a.rows(); ++a) {
    for (std::size_t c = 0; c < sets.c.rows(); ++c) {
      const Capacity k = count_orthogonal_slowly(sets, a, c);
      const bool isolated = target == Target::unit || target == Target::weighted;
      const Capacity formula =
          target == Target::scaled ? q * (nd - k) : nd - k + (isolated ? q : 0);
      const Capacity flow = solver->value({reduction.sources[a], reduction.sinks[c]});
      if (reduction.predict(a, c) != formula) return "the prediction is not the formula";
      if (flow < formula || flow > formula + reduction.answer_slack)
        return "the flow is not the formula";
      if (reduction.decode(a, c, flow) != k) return "the flow decodes wrongly";
      if (target == Target::scaled) continue;
      const MaxFlow proof = reduction.prove(a, c);
      std::string fault = proof.value == flow ? proof_fault(*reduction.graph, proof)
                                              : "the proof has another value";
      if (!fault.empty()) return fault;
    }
  }
  return {};
}

}  // namespace

TEST_CASE("the value formula holds on every instance with two vectors a set and d <= 2",
          "[reductions]") {
  for (std::size_t d = 1; d <= 2; ++d) {
    for (std::uint64_t bits = 0; bits < std::uint64_t{1} << 6 * d; ++bits) {
      OrthogonalVectors sets{BitMatrix(2, d), BitMatrix(2, d), BitMatrix(2, d)};
      for (std::size_t bit = 0; bit < 6 * d; ++bit) {
        BitMatrix& set = bit < 2 * d ? sets.a : bit < 4 * d ? sets.b : sets.c;
        if ((bits >> bit & 1) != 0) set.set(bit / d % 2, bit % d);
      }
      CAPTURE(d, bits);
      for (const Target target : all_targets)
        REQUIRE(value_fault(sets, target, reduce(sets, target)).empty());
    }
  }
}

TEST_CASE("the value formula holds on random instances, thinned and shuffled too", "[reductions]") {
  for (std::uint64_t seed = 0; seed < 80; ++seed) {
    Random random = seeded(seed);
    const OrthogonalVectors sets =
        seed % 40 == 0 ? random_vectors(2, 70, 0.2, seed) : random_sets(random, 4, 6);
    for (const Target target : all_targets) {
      CAPTURE(seed, target);
      REQUIRE(value_fault(sets, target, reduce(sets, target)).empty());
      std::optional<Thinning> thinning;
      if (target == Target::unit || target == Target::directed_unit)
        thinning = {0.15 * static_cast<double>(seed % 3), seed};
      REQUIRE(value_fault(sets, target, shuffle(reduce(sets, target, thinning), seed)).empty());
    }
  }
}

TEST_CASE("the size formulas hold", "[reductions]") {
  for (const auto& size :
       {std::pair(1U, 1U), {2U, 1U}, {3U, 5U}, {8U, 8U}, {5U, 70U}, {64U, 16U}, {1024U, 32U}}) {
    const std::uint64_t n = size.first;
    const std::uint64_t d = size.second;
    const OrthogonalVectors sets = random_vectors(n, d, 0.5, n);
    std::uint64_t w = 0;
    for (std::size_t row = 0; row < n; ++row)
      w += sets.b.ones_in_row(row) + sets.c.ones_in_row(row);
    const GraphPtr graph = reduce(sets).graph;
    CHECK(graph->node_count() == 7 * n * d - 2 * n + 6 * n);
    CHECK(graph->edge_count() == n * n * (d - 1) * (d - 1) + n * n * (d - 1) + 3 * n * n * d +
                                     2 * n * d * (d - 1) + n * w + 4 * n * n + 2 * n);
    for (const Target target : all_targets) {
      const auto real = static_cast<double>(n);
      CHECK(reduced_node_count(real, real, real, static_cast<double>(d), target) ==
            reduce(sets, target).graph->node_count());
    }
  }
}

TEST_CASE("thinning keeps about the share asked for, and removes the twins", "[reductions]") {
  const OrthogonalVectors sets = random_vectors(16, 12, 0.5, 1);
  const auto edges = [&](double keep) {
    return static_cast<double>(reduce(sets, Target::unit, Thinning{keep, 1}).graph->edge_count());
  };
  CHECK(edges(1) == static_cast<double>(reduce(sets).graph->edge_count()));
  CHECK(std::abs((edges(0.25) - edges(0)) / (edges(1) - edges(0)) - 0.25) < 0.01);
  const Network thinned(*reduce(sets, Target::unit, Thinning{0.25, 1}).graph);
  std::set<std::vector<NodeIndex>> rows;
  for (NodeIndex node = 0; node < thinned.node_count(); ++node)
    rows.emplace(thinned.row(node).begin(), thinned.row(node).end());
  CHECK(rows.size() > thinned.node_count() * 9 / 10);
  CHECK(contains(error_of([&] { reduce(sets, Target::weighted, Thinning{0.5, 1}); }), "weighted"));
  CHECK(contains(error_of([&] {
                   reduce(sets, Target::unit, Thinning{1.5, 1});
                 }),
                 "between 0 and 1"));
}

TEST_CASE("the orthogonal triples of a formula are its models", "[reductions]") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Random random = seeded(seed);
    Formula formula{static_cast<std::uint32_t>(seed % 8), {}};
    formula.clauses.resize(random.below(8));
    for (auto& clause : formula.clauses) {
      clause.resize(formula.variables == 0 ? 0 : 1 + random.below(3));
      for (std::int32_t& literal : clause)
        literal = static_cast<std::int32_t>(1 + random.below(formula.variables));
      for (std::int32_t& literal : clause) literal *= random.chance(0.5) ? 1 : -1;
    }
    const OrthogonalVectors sets = to_orthogonal_vectors(formula);
    REQUIRE(sets.b.rows() <= std::min(sets.a.rows(), sets.c.rows()));
    std::set<std::vector<std::int32_t>> assignments;
    for (std::size_t i = 0; i < sets.a.rows() * sets.b.rows() * sets.c.rows(); ++i) {
      const std::array triple{i % sets.a.rows(), i / sets.a.rows() % sets.b.rows(),
                              i / sets.a.rows() / sets.b.rows()};
      const auto assignment = assignment_of(formula, triple);
      assignments.insert(assignment);
      REQUIRE(sets.orthogonal(triple[0], triple[1], triple[2]) == formula.satisfied_by(assignment));
    }
    REQUIRE(assignments.size() == std::size_t{1} << formula.variables);
  }
}

}  // namespace hardflow::test
