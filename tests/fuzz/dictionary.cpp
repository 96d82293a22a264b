#include "core/dictionary/library.h"
#include "core/dictionary/storage.h"
#include "tests/fuzz/fuzzing.h"

using namespace midashi;

void readBytes(std::string_view bytes)
{
    const std::string file = test::resealed(bytes, "MIDADICT");
    const Dictionary dictionary = decodeDictionary(file, "fuzzed.mdict");
    test::require(encodeDictionary(dictionary) == file);
    Library library;
    library.add(dictionary);
    library.search(GreyWindow(GreyWindow::Values{255}), Direction::Horizontal, FullSpan, 4);
}
