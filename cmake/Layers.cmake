# Compiler settings for every target of this project.
function(hardflow_settings target)
  # LEMON 1.3.1 does not compile as C++20.
  set_target_properties(${target} PROPERTIES CXX_STANDARD 17 CXX_STANDARD_REQUIRED ON
                                             CXX_EXTENSIONS OFF)
  # Fused multiply-add would let a default density depend on the processor.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wconversion
                                           -Wno-sign-conversion -ffp-contract=off)
  if(HARDFLOW_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()

# Makes the folder `name` of this repository visible as <hardflow/name/...> under `root`.
function(hardflow_expose name root)
  file(MAKE_DIRECTORY ${root}/hardflow)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${name} ${root}/hardflow/${name} SYMBOLIC)
endfunction()

# Each file compiles on its own, and most of that time would go into the same outside headers.
if(HARDFLOW_PRECOMPILE)
  file(CONFIGURE OUTPUT precompiled.cpp CONTENT "")
  add_library(hardflow_precompiled OBJECT ${PROJECT_BINARY_DIR}/precompiled.cpp)
  hardflow_settings(hardflow_precompiled)
  set_target_properties(hardflow_precompiled PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_link_libraries(hardflow_precompiled PRIVATE fmt::fmt)
  target_precompile_headers(
    hardflow_precompiled PRIVATE <algorithm> <chrono> <cmath> <filesystem> <functional> <map>
    <memory> <mutex> <numeric> <optional> <string> <unordered_map> <variant> <vector>
    <fmt/format.h>)
endif()

# One folder as an object library. A layer's include path holds links to itself and to the layers
# in USES and no others, so an include against the layering does not compile.
function(hardflow_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES;LINKS")
  set(target hardflow_${name})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${name}/*.cpp)
  hardflow_expose(${name} ${PROJECT_BINARY_DIR}/layers/${name})

  add_library(${target} OBJECT ${sources})
  hardflow_settings(${target})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  target_include_directories(${target} PUBLIC ${PROJECT_BINARY_DIR}/layers/${name})
  list(TRANSFORM arg_USES PREPEND hardflow_)
  target_link_libraries(${target} PUBLIC ${arg_USES} fmt::fmt PRIVATE ${arg_LINKS})
  if(HARDFLOW_PRECOMPILE)
    target_precompile_headers(${target} REUSE_FROM hardflow_precompiled)
  endif()
endfunction()
