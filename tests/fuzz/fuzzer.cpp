// `fuzzer` lists the targets. `fuzzer --target=NAME FOLDER [OPTIONS]` adds that one's seeds to the folder and
// fuzzes it; given files in place of the folder, it runs those.

#include <google/protobuf/stubs/logging.h>

#include <algorithm>
#include <fstream>
#include <iostream>

#include "fuzz/target.hpp"

namespace {

const oranje::fuzz::Target* chosen = nullptr;

}  // namespace

extern "C" int LLVMFuzzerInitialize(const int* count, char*** arguments) {
  using oranje::fuzz::all_targets;
  google::protobuf::SetLogHandler(nullptr);
  const auto target = std::ranges::find_if(all_targets(), [&](const auto& each) {
    return *count > 2 && (*arguments)[1] == "--target=" + each.name;
  });
  if (target == all_targets().end()) {
    for (const auto& each : all_targets()) std::cout << each.name << '\n';
    std::exit(*count == 1 ? 0 : 2);
  }
  chosen = &*target;
  if (const std::filesystem::path corpus = (*arguments)[2]; is_directory(corpus)) {
    int number = 0;
    for (const std::string& seed : chosen->seeds())
      std::ofstream{corpus / ("seed-" + std::to_string(++number)), std::ios::binary} << seed;
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  chosen->run({data, size});
  return 0;
}
