#include <hardflow/solvers/flow/succinct_flow.hpp>  // Also released under this name.
