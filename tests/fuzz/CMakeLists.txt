# Each folder of corpus/ holds a parser's seeds, and the inputs that once broke it.
add_executable(fuzz_replay target.cpp replay.cpp)
target_link_libraries(fuzz_replay PRIVATE gravwalk_readers)
file(GLOB parsers RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/corpus corpus/*)
foreach(parser ${parsers})
  register(fuzz/${parser} COMMAND fuzz_replay ${CMAKE_CURRENT_SOURCE_DIR}/corpus/${parser} ENVIRONMENT GRAVWALK_FUZZ=${parser})
endforeach()
