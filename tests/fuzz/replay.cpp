// Feeds each file in a folder to a fuzz target.
#include <filesystem>

#include "harness/system/file.hpp"
#include "tests/fuzz/fuzz.hpp"

int main(int argc, char** argv) {
  trochoid::test::require(argc == 2 && !std::filesystem::is_empty(argv[1]),
                          "give a folder of inputs");
  for (const auto& entry : std::filesystem::directory_iterator(argv[1])) {
    std::fprintf(stderr, "%s\n", entry.path().filename().c_str());
    const std::string bytes =
        trochoid::detail::File::for_reading(entry.path()).read_up_to(std::string::npos);
    LLVMFuzzerTestOneInput(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
  }
}
