#include <hardflow/solvers/flow/solver.hpp>  // Also released under this name.
