#include <hardflow/solvers/flow/cut_tree.hpp>  // Also released under this name.
