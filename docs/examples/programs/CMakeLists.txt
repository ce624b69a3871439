cmake_minimum_required(VERSION 3.22)
project(team LANGUAGES CXX)

find_package(Oranje 0.1 REQUIRED)
find_package(nlohmann_json REQUIRED)

add_executable(tether tether.cpp)
target_link_libraries(tether PRIVATE Oranje::extension nlohmann_json::nlohmann_json)

add_executable(paper-base paper_base.cpp)
target_link_libraries(paper-base PRIVATE Oranje::extension)

add_executable(rusher rusher.cpp)
target_link_libraries(rusher PRIVATE Oranje::extension nlohmann_json::nlohmann_json)
