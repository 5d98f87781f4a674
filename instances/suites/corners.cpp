// corners: one network for each known way in which a solver goes wrong.
#include <hardflow/generators/detail/corners.hpp>
#include <hardflow/instances/detail/suites.hpp>

namespace hardflow::detail {

std::vector<SuiteMember> corners_suite() {
  std::vector<SuiteMember> members;
  for (const Corner& corner : corners())
    members.emplace_back(SuiteMember{corner.name, {Family::corner}}).recipe.name = corner.name;
  return members;
}

}  // namespace hardflow::detail
