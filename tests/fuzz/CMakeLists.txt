# With HARDFLOW_BUILD_FUZZERS these are libFuzzer programs. Without, they replay the stored samples,
# so that they keep compiling and passing.
add_custom_target(fuzzers)
foreach(reader graph problem index certificate)
  add_executable(fuzz_${reader} ${reader}.cpp)
  hardflow_settings(fuzz_${reader})
  target_link_libraries(fuzz_${reader} PRIVATE hardflow_model hardflow_system hardflow_formats
                                               hardflow_checker)
  add_dependencies(fuzzers fuzz_${reader})
  if(HARDFLOW_BUILD_FUZZERS)
    target_link_options(fuzz_${reader} PRIVATE -fsanitize=fuzzer)
  else()
    target_link_libraries(fuzz_${reader} PRIVATE fuzz_replay)
    add_test(NAME fuzz.${reader} COMMAND fuzz_${reader} ${CMAKE_CURRENT_SOURCE_DIR}/../samples)
  endif()
endforeach()
add_library(fuzz_replay OBJECT replay.cpp)
hardflow_settings(fuzz_replay)
