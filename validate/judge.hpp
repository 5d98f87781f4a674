#include <hardflow/judge/judge.hpp>  // Also released under this name.
