cmake_minimum_required(VERSION 3.22)
project(lions LANGUAGES CXX)
enable_testing()

find_package(Oranje REQUIRED)
# Every file here is built, so a new play or skill needs only its line in team.cpp.
file(GLOB sources CONFIGURE_DEPENDS *.cpp *.hpp)
oranje_team(lions SOURCES ${sources} PROTOS mark.proto SCENARIOS scenarios SETTINGS team.toml)
