// Seeded 3OV instances. The same arguments give the same vectors on every machine.
#pragma once

#include <optional>

#include <hardflow/model/problems.hpp>

namespace hardflow {

/// The largest n for which an exact number of triples can be asked: counting them takes n³ / 64.
inline constexpr std::size_t max_exact_set_size = 8192;

/// 4⌈log₂ n⌉, and at least 4.
std::size_t default_dimension(std::size_t n);

/// The density, to four decimals, at which half of the pairs (a, c) are expected to be in an
/// orthogonal triple.
double balanced_density(std::size_t n, std::size_t d);

/// Three sets of n vectors whose bits are 1 with probability `density`. O(nd).
OrthogonalVectors random_vectors(std::size_t n, std::size_t d, double density, std::uint64_t seed);

/// Three sets of n vectors with exactly `triples` orthogonal triples, no all-zero vector and, for
/// n > 1, no coordinate that is 1 everywhere. Samples at `density`, by default the one at which
/// that many triples are expected, and repairs by flipping bits. If that fails it constructs them,
/// which always works for d >= 4. Throws if it finds none.
OrthogonalVectors vectors_with_triples(std::size_t n, std::size_t d, std::uint64_t triples,
                                       std::uint64_t seed,
                                       std::optional<double> density = std::nullopt);

}  // namespace hardflow
