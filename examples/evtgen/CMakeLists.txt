cmake_minimum_required(VERSION 3.12)
project(decay CXX)

find_package(EvtGen REQUIRED)
find_package(baryrad REQUIRED)

add_executable(decay decay.cpp)
target_link_libraries(decay PRIVATE baryrad::evtgen)
