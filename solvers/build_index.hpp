#include <hardflow/solvers/connectivity/build_index.hpp>  // Also released under this name.
