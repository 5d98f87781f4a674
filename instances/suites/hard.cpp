// hard: ladders of instances on which one pair is slow.
#include <hardflow/instances/detail/suites.hpp>

namespace hardflow::detail {

std::vector<SuiteMember> hard_suite() {
  return {{"ak-1e4", {Family::ak, 1'666}}, {"rmf-1e4", {Family::rmf, 13}}};
}

}  // namespace hardflow::detail
