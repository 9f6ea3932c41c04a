#include <cstdint>

#include "algol/run.hpp"
#include "processor/fuzz.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  deak72::processor::fuzz(deak72::algol::run, std::string(data, data + size));
  return 0;
}
