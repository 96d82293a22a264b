#include "core/recognition/common/knowledge.h"

namespace midashi {

std::shared_ptr<const WordList> wordsOf(const Library& library)
{
    std::string lines;
    for (const Library::Volume& volume : library.volumes())
        for (const std::string& word : volume->dictionary().words())
            lines += word + '\n';
    return lines.empty() ? nullptr : std::make_shared<WordList>(std::move(lines));
}

} // namespace midashi
