# cmake -S . -B build -DCMAKE_PREFIX_PATH=PREFIX && cmake --build build
cmake_minimum_required(VERSION 3.16)
project(reweight LANGUAGES CXX)

find_package(PkgConfig REQUIRED)
pkg_check_modules(BARYRAD REQUIRED IMPORTED_TARGET baryrad)

add_executable(reweight reweight.cpp)
target_compile_features(reweight PRIVATE cxx_std_14)
target_link_libraries(reweight PRIVATE PkgConfig::BARYRAD)
