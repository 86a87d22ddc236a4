# A project of your own that links the installed library.
cmake_minimum_required(VERSION 3.18)
project(example C)

find_package(roteiro 1 REQUIRED)

add_executable(solve ../solve.c)
target_link_libraries(solve PRIVATE roteiro::roteiro)

add_executable(plan ../plan.c)
target_link_libraries(plan PRIVATE roteiro::static)
