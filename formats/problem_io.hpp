// Reading source problems and expected answers. "-" is stdin. What a reader skips is added to
// `notes`, if given.
#pragma once

#include <string>
#include <vector>

#include <hardflow/model/problems.hpp>

namespace hardflow {

using Notes = std::vector<std::string>;

/// Three blocks of 0/1 rows with blank lines between them, or JSON with "a", "b" and "c".
OrthogonalVectors read_vectors(const std::string& path, Notes* notes = nullptr);

/// DIMACS CNF.
Formula read_cnf(const std::string& path, Notes* notes = nullptr);

/// A table of source, sink and value.
std::vector<Answer> read_answers(const std::string& path, const NodeNames& names,
                                 Notes* notes = nullptr);

}  // namespace hardflow
