// libFuzzer's way in. Without libFuzzer, main() feeds a target its seed files and seeded damage to them.

#include "core/support/files.h"
#include "tests/fuzz/fuzzing.h"

#include <random>

namespace {

/// Returns whether they were accepted.
bool feed(std::string_view bytes)
{
    try {
        readBytes(bytes);
    } catch (const midashi::FileError&) {
        return false;
    }
    return true;
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size)
{
    feed({data, size});
    return 0;
}

#ifndef MIDASHI_LIBFUZZER
int main(int argc, char** argv)
try {
    constexpr int Rounds = 300;
    std::mt19937 random(1);
    for (int i = 1; i < argc; ++i) {
        const std::string seed = midashi::readFile(argv[i]);
        midashi::test::require(feed(seed));
        for (int round = 0; round < Rounds; ++round) {
            std::string damaged = round % 4 == 0 ? seed.substr(0, random() % seed.size() + 1) : seed;
            const std::size_t place = random() % damaged.size();
            damaged[place] = static_cast<char>(random());
            feed(damaged);
        }
    }
    return argc > 1 ? 0 : 2;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
#endif
